import { promisify } from "node:util";
import {
  type BrotliOptions,
  brotliCompress,
  brotliCompressSync,
  brotliDecompress,
  constants,
} from "node:zlib";

/** A better quality takes several times as long, and saves little on a statement. */
const OPTIONS: BrotliOptions = {
  params: { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 20 },
};

export function compress(content: string): Promise<Buffer> {
  return promisify(brotliCompress)(content, OPTIONS);
}

/** For a thread that has nothing else to do meanwhile. */
export function compressNow(content: Uint8Array | string): Uint8Array {
  // A small result lies in a larger buffer, all of which would be copied between threads.
  return new Uint8Array(brotliCompressSync(content, OPTIONS));
}

export function decompress(compressed: Uint8Array): Promise<Buffer> {
  return promisify(brotliDecompress)(compressed, { chunkSize: 256 * 1024 });
}
