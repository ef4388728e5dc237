// The pictures of the displays, and the few settings of those that are ticked.
import type { DisplayAnswer } from "../../setup/answers";
import { hex } from "../../support/hex";
import { byId, html } from "../../web/page/dom";
import { Glass } from "../../web/page/glass";
import type { DisplayChoice } from "../display-choices";
import { field, select } from "./elements";

/** The bundler defines it. */
declare const DISPLAY_CHOICES: DisplayChoice[];

const GROUPS: Record<DisplayChoice["shape"], [title: string, hint: string]> = {
  pole: [
    "Pole displays",
    "Many can use several command sets. Switch yours on, and go by the name on its start-up screen.",
  ],
  digits: ["Displays of digits", "They show only the amount, with a lamp that says what it is."],
  module: ["LCD modules", "Look at the small board on the back."],
};

function portraitOf({ shape, look, screen }: DisplayChoice): HTMLElement {
  const glass = new Glass(look);
  glass.show({ plugged: true, screen, lamps: { label: "total" } });
  return html("div", { class: `portrait ${shape}`, "aria-hidden": "true" }, glass.element);
}

function settingsOf(choice: DisplayChoice, answer: DisplayAnswer, onChange: () => void): HTMLElement {
  const lines: [string, string][] = [
    ...choice.bauds.map((baud): [string, string] => [`baud ${baud}`, `Serial, ${baud} baud`]),
    ...choice.addresses.map((i2c): [string, string] => [`i2c ${i2c}`, `I2C, address ${hex(i2c)}`]),
  ];
  const setLine = (line: string): void => {
    const [key, value] = line.split(" ");
    Object.assign(answer, { baud: undefined, i2c: undefined, [key]: Number(value) });
    onChange();
  };
  const setSize = (size: string): void => {
    answer.size = size;
    onChange();
  };
  const sizes = choice.sizes.map((size): [string, string] => [size, size]);
  const controls = [
    ...(sizes.length > 1 ? [field("Characters and rows", select(sizes, sizes[0][0], setSize))] : []),
    ...(lines.length > 1 ? [field("Connection", select(lines, lines[0][0], setLine))] : []),
  ];
  const element = html("fieldset", { class: "fields" }, html("legend", {}, choice.title), ...controls);
  element.hidden = controls.length === 0;
  return element;
}

export class DisplayPicker {
  /** In the order in which they were ticked. */
  private readonly ticked = new Map<DisplayChoice, { answer: DisplayAnswer; settings: HTMLElement }>();

  constructor(private readonly onChange: () => void) {
    for (const [shape, [title, hint]] of Object.entries(GROUPS)) {
      const cards = DISPLAY_CHOICES.filter((choice) => choice.shape === shape).map((choice) =>
        this.cardOf(choice),
      );
      const parts = [
        html("legend", {}, title),
        html("p", { class: "hint" }, hint),
        html("div", { class: "cards" }, ...cards),
      ];
      byId("display-question").append(html("fieldset", {}, ...parts));
    }
  }

  get answers(): DisplayAnswer[] {
    return [...this.ticked.values()].map(({ answer }) => answer);
  }

  private cardOf(choice: DisplayChoice): HTMLElement {
    const { type, title, clue } = choice;
    const attributes = { "aria-labelledby": `${type}-title`, "aria-describedby": `${type}-clue` };
    const box = html("input", { type: "checkbox", value: type, ...attributes }) as HTMLInputElement;
    box.addEventListener("change", () => this.tick(choice, box.checked));
    const words = [html("b", { id: `${type}-title` }, title), html("span", { id: `${type}-clue` }, clue)];
    return html("label", { class: "card" }, portraitOf(choice), box, ...words);
  }

  private tick(choice: DisplayChoice, isTicked: boolean): void {
    const answer: DisplayAnswer = { type: choice.type };
    if (isTicked) this.ticked.set(choice, { answer, settings: settingsOf(choice, answer, this.onChange) });
    else this.ticked.delete(choice);
    byId("display-options").replaceChildren(...[...this.ticked.values()].map(({ settings }) => settings));
    this.onChange();
  }
}
