/** Of a share from 0 to 1. Only none is 0%, and only all is 100%. */
export function percent(share: number): string {
  if (share === 0) return "0%";
  if (share < 0.001) return "<0.1%";
  return share < 1 ? `${Math.min(share * 100, 99.9).toFixed(1)}%` : "100%";
}
