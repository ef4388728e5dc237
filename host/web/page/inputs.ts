// The boxes for POS bytes and scans, and the drop zone for captures.
import { byId } from "./dom";
import { UPLOAD_LIMIT_BYTES, type Setup } from "./protocol";
import { post, showError } from "./requests";

const EXAMPLE_SCREEN = "Total 12.50";
let exampleBytes = "";

function showExample(): void {
  const isRaw = byId<HTMLInputElement>("as-bytes").checked;
  byId<HTMLInputElement>("till-text").placeholder = isRaw ? exampleBytes : EXAMPLE_SCREEN;
}

function connectBox(name: "till" | "scan", pathOf: () => string): void {
  const box = byId<HTMLInputElement>(`${name}-text`);
  byId(`${name}-form`).addEventListener("submit", (event) => {
    event.preventDefault();
    void post(pathOf(), box.value);
    // A scanner that acts as a keyboard then replaces the last code.
    if (name === "scan") box.select();
  });
}

async function upload(file: File | undefined): Promise<void> {
  if (!file) return;
  if (file.size > UPLOAD_LIMIT_BYTES)
    return showError(
      `${file.name} is larger than the limit of ${UPLOAD_LIMIT_BYTES / 2 ** 20} MB. Split or trim it.`,
    );
  const contents = await file.arrayBuffer().catch(() => undefined);
  if (!contents) return showError(`${file.name} cannot be read. Choose a file, not a folder.`);
  await post(`/capture?name=${encodeURIComponent(file.name)}`, new Blob([contents]));
}

function connectCaptures(): void {
  const chooser = byId<HTMLInputElement>("capture-file");
  chooser.addEventListener("change", () => void upload(chooser.files?.[0]).then(() => (chooser.value = "")));
  for (const type of ["dragover", "dragleave", "drop"] as const)
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") void upload(event.dataTransfer.files[0]);
    });
  byId("stop").addEventListener("click", () => void post("/stop"));
}

export function connectInputs(): void {
  connectBox("till", () => (byId<HTMLInputElement>("as-bytes").checked ? "/type" : "/screen"));
  for (const id of ["as-screen", "as-bytes"]) byId(id).addEventListener("change", showExample);
  connectBox("scan", () => "/scan");
  connectCaptures();
  byId("sample-sale").addEventListener("click", () => void post("/sample"));
  byId("sample-scan").addEventListener(
    "click",
    () => void post("/scan", byId<HTMLInputElement>("scan-text").placeholder),
  );
}

export function offerInputs({ till, scanner, sampleBytes = "", sampleScan = "" }: Setup): void {
  for (const id of ["till-form", "capture", "commands-panel", "sample-sale"]) byId(id).hidden = !till;
  byId("scan-form").hidden = !scanner;
  byId("sample-scan").hidden = sampleScan === "";
  exampleBytes = sampleBytes;
  showExample();
  byId<HTMLInputElement>("scan-text").placeholder = sampleScan;
  byId("no-input").hidden = Boolean(till || scanner);
  byId("till-port").textContent = till ?? "";
  byId("scan-port").textContent = scanner ?? "";
}

export function showWaiting(steps: number): void {
  byId("playing").hidden = steps === 0;
  byId("waiting").textContent = `Playing: ${steps} ${steps === 1 ? "step" : "steps"} to go`;
}
