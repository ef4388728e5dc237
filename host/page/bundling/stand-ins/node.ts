// The little of Node's own modules that the page's code calls. Each `node:` import but `node:path` leads here.
// A name that is missing here fails the bundling, and not the page.

function noFiles(): never {
  throw new Error("A page cannot open files by their names");
}

export { noFiles as readFileSync, noFiles as statSync };

export function setTimeout(delayMs: number): Promise<void> {
  return new Promise((resolve) => globalThis.setTimeout(resolve, delayMs));
}

/** Gives 4 or 6 for an address of that version of IP, and otherwise 0. */
export function isIP(text: string): number {
  if (URL.canParse(`http://[${text}]`)) return 6;
  const isDotted = /^(\d+\.){3}\d+$/.test(text) && URL.canParse(`http://${text}`);
  return isDotted && new URL(`http://${text}`).hostname === text ? 4 : 0;
}

/** The page's sources carry no map, so a refusal names a line of the bundle. */
export class SourceMap {
  findEntry(): object {
    return {};
  }
}
