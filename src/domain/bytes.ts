/** The same memory, with the methods of a Buffer. Bytes lose those on their way between threads. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
