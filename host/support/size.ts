export interface Size {
  columns: number;
  rows: number;
}

export const SIZE_FORM = /^\d+x\d+$/;

export function parseSize(text: string): Size {
  const [columns, rows] = text.split("x").map(Number);
  return { columns, rows };
}

export function formatSize({ columns, rows }: Size): string {
  return `${columns}x${rows}`;
}
