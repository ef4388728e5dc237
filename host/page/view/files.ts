// Files in and out of the page.
import { html } from "../../web/page/dom";
import type { NamedBytes } from "../engine/configuration-file";

/** Above every limit of the readers. It only keeps a film from being read into memory. */
const LIMIT_BYTES = 128 * 2 ** 20;
const DOWNLOAD_LIFE_MS = 60_000;

export async function readFile(file: File): Promise<NamedBytes> {
  if (file.size > LIMIT_BYTES)
    throw new Error(`${file.name} is far too large. Check that it is the right file.`);
  const contents = await file.arrayBuffer().catch(() => {
    throw new Error(
      `${file.name} cannot be read. Choose a file and not a folder, and close it in other programs.`,
    );
  });
  return { name: file.name, bytes: new Uint8Array(contents) };
}

export function saveFile(name: string, contents: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

export function fileInput(accept: string, onFile: (file: File) => void): HTMLInputElement {
  const input = html("input", { type: "file", accept }) as HTMLInputElement;
  // Choosing the same file again, after it was corrected, must count as a change.
  input.addEventListener("click", () => (input.value = ""));
  input.addEventListener("change", () => input.files?.[0] && onFile(input.files[0]));
  return input;
}

/** A file dropped anywhere goes to the drop zone in sight. Otherwise the browser would leave the page to show it. */
export function catchDrops(): void {
  for (const type of ["dragover", "dragleave", "drop"] as const)
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type !== "drop") return;
      const inputs = [...document.querySelectorAll<HTMLInputElement>("input[type=file]")].filter((input) =>
        input.checkVisibility(),
      );
      const extension = /\.\w+$/.exec(event.dataTransfer.files[0]?.name ?? "")?.[0].toLowerCase() ?? "";
      const input = inputs.find(({ accept }) => accept.split(",").includes(extension)) ?? inputs[0];
      if (!input) return;
      input.files = event.dataTransfer.files;
      input.dispatchEvent(new Event("change"));
    });
}
