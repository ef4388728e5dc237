// From a few questions to a UF2 file. The configuration's text is the one source of all that is shown and built.
import { messageOf } from "../../support/errors";
import { byId } from "../../web/page/dom";
import type { NamedBytes } from "../engine/configuration-file";
import type { Draft, Progress } from "../engine/draft";
import type { PageAnswers } from "../engine/questions";
import { BarcodeTrial } from "./barcode-trial";
import { DisplayPicker } from "./display-picker";
import { DisplayRow } from "./display-row";
import { items, note, warningList } from "./elements";
import { plannerEngine } from "./engine";
import { saveFile } from "./files";
import { Latest } from "./latest";
import { ListPicker } from "./list-picker";
import { MessageEditor } from "./message-editor";
import { Outcome, type Done } from "./outcome";
import { YamlEditor } from "./yaml-editor";

const UF2_NAME = "polebridge.uf2";

function ticked<Value extends string>(name: string): Value {
  return document.querySelector<HTMLInputElement>(`input[name=${name}]:checked`)!.value as Value;
}

function lastStepOf(draft: Draft | undefined): string {
  if (draft?.isTillOnUsb) return "Plug it into the till, choose its first COM port there, and make a sale.";
  if (!draft || draft.hasTill) return "Plug the till in, and make a sale.";
  return draft.hasScanner ? "Plug the scanner in, and scan a product." : "It needs only USB power.";
}

function showWiring({ picture, table, parts, cautions }: Draft["wiring"]): void {
  byId<HTMLImageElement>("wiring-picture").src = `data:image/svg+xml,${encodeURIComponent(picture)}`;
  byId("pin-table").textContent = table;
  byId("parts").replaceChildren(...items(parts));
  byId("cautions").replaceChildren(...items(cautions));
  byId("cautions-box").hidden = cautions.length === 0;
}

export class NewAdapterView {
  private readonly refresh = new Latest((isStale) => this.redraft(isStale));
  private readonly changed = (): void => this.noteChange();
  private readonly displays = new DisplayPicker(this.changed);
  private readonly messages = new MessageEditor(byId("new-messages"), this.changed);
  private readonly picker = new ListPicker(byId("new-list"), this.changed);
  private readonly editor = new YamlEditor(byId("new-yaml"), {
    onTyped: () => this.setEdited(true),
    onLoaded: (list) => this.takeLoaded(list),
  });
  private readonly trial = new BarcodeTrial((code) =>
    plannerEngine().tryBarcode(this.editor.text, this.picker.list, code),
  );
  private readonly sample = new DisplayRow(byId("sample-displays"));
  private readonly download = new Outcome(byId("download-outcome"));
  /** The user has changed the text, and the questions no longer write it. */
  private isEdited = false;
  private draft: Draft | undefined;

  constructor() {
    this.messages.messages = [["Welcome", "Open 8 to 20"]];
    byId("sample").append(this.trial.element);
    for (const radio of document.querySelectorAll("#new-view [type=radio]"))
      radio.addEventListener("change", this.changed);
    byId("discard-edits").addEventListener("click", () => this.setEdited(false));
    byId("replay").addEventListener("click", () => this.playSample());
    // The sample lies below the choice of displays, and would be over before anybody scrolled to it.
    new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && this.playSample()).observe(
      this.sample.element,
    );
    byId("print").addEventListener("click", () => print());
    this.download.onClick("download", (progress) => this.build(progress));
    this.noteChange();
  }

  private playSample(): void {
    if (this.draft) this.sample.play(this.draft.sample);
  }

  private setEdited(isEdited: boolean): void {
    this.isEdited = isEdited;
    byId("edited").hidden = !isEdited;
    for (const fieldset of document.querySelectorAll<HTMLFieldSetElement>(".questions"))
      fieldset.disabled = isEdited;
    // The text has the choice of columns now, and the user may change it there.
    if (isEdited && this.picker.list)
      this.picker.list = { ...this.picker.list, readings: undefined, columns: {} };
    this.noteChange();
  }

  private takeLoaded(list: NamedBytes | undefined): void {
    this.setEdited(true);
    if (list) this.picker.take(list);
  }

  private noteChange(): void {
    const purpose = ticked("purpose");
    byId("till-question").hidden = purpose !== "till";
    byId("new-messages").hidden = purpose !== "messages";
    if (!this.isEdited) byId("new-list").hidden = purpose !== "prices";
    this.download.clear();
    this.trial.clear();
    this.refresh.request();
  }

  /** Empty until a display is chosen. */
  private async currentText(): Promise<string> {
    const { list } = this.picker;
    const answers: PageAnswers = {
      purpose: ticked("purpose"),
      cable: ticked("cable"),
      displays: this.displays.answers,
      messages: this.messages.messages,
      listName: list?.name,
    };
    if (!this.isEdited && answers.displays.length === 0) return "";
    const text = this.isEdited ? this.editor.text : await plannerEngine().configurationFor(answers);
    return list ? plannerEngine().withListChoices(text, list) : text;
  }

  private async redraft(isStale: () => boolean): Promise<void> {
    try {
      const text = await this.currentText();
      if (isStale()) return;
      this.editor.text = text;
      const draft = text.trim() === "" ? undefined : await plannerEngine().draftOf(text, this.picker.list);
      if (!isStale()) this.show(draft);
    } catch (error) {
      if (!isStale()) this.show(undefined, messageOf(error));
    }
  }

  private show(draft: Draft | undefined, problem?: string): void {
    this.draft = draft;
    byId("draft-problem").replaceChildren(...(problem ? [note("error", problem)] : []));
    byId("draft-warnings").replaceChildren(...warningList(draft?.warnings ?? []));
    byId("sample").hidden = byId("wiring").hidden = !draft;
    byId("last-step").textContent = lastStepOf(draft);
    for (const hint of document.querySelectorAll<HTMLElement>(".until-chosen")) {
      hint.hidden = draft !== undefined;
      hint.textContent = problem ? "Correct the mistake first." : "Choose a display first.";
    }
    if (!draft)
      return this.picker.hold(
        problem ? "correct the mistake in step 3." : "choose a display to see its rows.",
      );
    this.playSample();
    showWiring(draft.wiring);
    byId("new-list").hidden = !draft.needsList;
    if (draft.list) this.picker.show(draft.list);
    this.trial.element.hidden = !draft.hasScanner || !draft.list || draft.list.problem !== undefined;
  }

  private async build(progress: Progress): Promise<Done> {
    progress("Reading the configuration…", 0);
    await this.refresh.settled();
    if (!this.draft)
      throw new Error(byId("draft-problem").textContent || "Choose a display first, in step 2.");
    const { bytes, warnings } = await plannerEngine().buildUf2(this.editor.text, this.picker.list, progress);
    saveFile(UF2_NAME, bytes);
    return { text: `${UF2_NAME} is in your downloads. Now put it on the Pico.`, warnings };
  }
}
