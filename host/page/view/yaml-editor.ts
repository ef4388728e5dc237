import { html } from "../../web/page/dom";
import type { NamedBytes } from "../engine/configuration-file";
import { button, field } from "./elements";
import { plannerEngine } from "./engine";
import { fileInput, readFile, saveFile } from "./files";
import { Outcome } from "./outcome";

export interface YamlListener {
  onTyped(): void;
  /** `list` is the price list of a backup. */
  onLoaded(list: NamedBytes | undefined): void;
}

/** A configuration's text, which can be edited, loaded and saved. */
export class YamlEditor {
  private readonly box = html("textarea", {
    class: "yaml",
    rows: "16",
    spellcheck: "false",
    autocapitalize: "off",
  }) as HTMLTextAreaElement;
  private readonly outcome = new Outcome();

  constructor(
    parent: HTMLElement,
    private readonly listener: YamlListener,
  ) {
    const loader = fileInput(
      ".yaml,.yml,.zip",
      (file) => void this.outcome.run(undefined, () => this.load(file)),
    );
    const saver = button("Save the configuration", () => saveFile("polebridge.yaml", this.text));
    parent.classList.add("stack");
    parent.append(
      field("Configuration (YAML)", this.box),
      html("div", { class: "fields" }, saver, field("Load a configuration or a backup", loader)),
      this.outcome.element,
    );
    this.box.addEventListener("input", () => listener.onTyped());
  }

  get text(): string {
    return this.box.value;
  }

  set text(text: string) {
    if (text !== this.box.value) this.box.value = text;
  }

  private async load(file: File): Promise<void> {
    const { yaml, list } = await plannerEngine().openConfigurationFile(await readFile(file));
    this.text = yaml;
    this.listener.onLoaded(list);
  }
}
