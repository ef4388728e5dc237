import { byId } from "./dom";

export const NO_ANSWER =
  "The workbench does not answer. Run `polebridge simulate --web` again, and open its address.";

export function showError(text: string): void {
  byId("error").textContent = text;
}

/** Shows why, if it fails. */
export async function post(path: string, body: string | Blob = ""): Promise<void> {
  showError("");
  try {
    const response = await fetch(path, { method: "POST", body });
    if (!response.ok) showError(await response.text());
  } catch {
    showError(NO_ANSWER);
  }
}
