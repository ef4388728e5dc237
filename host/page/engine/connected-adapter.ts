// Everything that the page asks of an adapter. Calls take turns, since they share one link.
import type { PageSetting } from "../../config/content-schema";
import type { Addition } from "../../devices/diagnosis/proposals";
import { NO_SECOND_COPY, type Rp2040Device } from "../../devices/rp2040/device";
import { filesOf } from "../../setup/backup-files";
import { PolebridgeError, type Warn } from "../../support/errors";
import { Turns } from "../../support/turns";
import {
  applyChange,
  lossesWith,
  withConfiguration,
  withLabelOrRule,
  withMessages,
  withNewFirmware,
  type Change,
} from "./adapter-changes";
import { greetAdapter, readState, type AdapterFacts, type AdapterState } from "./adapter-state";
import { backupFile, type NamedBytes } from "./configuration-file";
import type { Progress } from "./draft";
import { glanceAt, type Glance } from "./glance";
import { PageLink, unplugged, type Send } from "./page-link";
import type { ChosenList } from "./price-list";
import { PriceUpdate, type EarlierList, type ListReview } from "./price-update";
import type { Sample } from "./sample";

const WRITING = "Writing to the adapter. Do not unplug it…";
const CUT_SHORT = "The adapter was disconnected while it was being written.";
const NOTHING_LOST = "It keeps what it had until a write is complete, so nothing is lost.";
const SEND_AGAIN = "Plug it in, click Connect, and send again.";

interface Board {
  link: PageLink;
  device: Rp2040Device;
  state: AdapterState;
  /** The list whose changes the user has been shown. */
  update?: PriceUpdate;
}

export class ConnectedAdapter {
  private readonly turns = new Turns();
  private link: PageLink | undefined;
  private board: Board | undefined;

  open(send: Send): Promise<AdapterFacts> {
    const link = (this.link = new PageLink(send));
    return this.turns.take(async () => {
      const device = await greetAdapter(link);
      this.board = { link, device, state: await readState(link, device) };
      return this.board.state.facts;
    });
  }

  receive(bytes: Uint8Array): void {
    this.link?.deliver(bytes);
  }

  /** Does not wait its turn: whatever is under way fails at once. */
  async close(): Promise<void> {
    await this.link?.close();
  }

  facts(): AdapterFacts | undefined {
    return this.board?.state.facts;
  }

  /** Gives nothing while other work has the link. */
  async glance(): Promise<Glance | undefined> {
    return this.turns.isFree ? this.use(({ state }) => glanceAt(state.session)) : undefined;
  }

  /** This and each call that writes give their warnings. */
  showText(lines: string[], seconds: number): Promise<string[]> {
    return this.use(async ({ state }) => {
      const warnings = new Set<string>();
      await state.session.show(lines, { seconds, onWarning: (text) => warnings.add(text) });
      return [...warnings];
    });
  }

  storeMessages(messages: PageSetting[], progress: Progress): Promise<string[]> {
    return this.write(progress, ({ state }) => withMessages(state.backup, messages));
  }

  lossesWith(yaml: string, list: NamedBytes | undefined): Promise<string[]> {
    return this.use(({ state }) => lossesWith(state.backup, yaml, list));
  }

  storeConfiguration(yaml: string, list: NamedBytes | undefined, progress: Progress): Promise<string[]> {
    return this.write(progress, ({ state }, warn) => withConfiguration(state.backup, yaml, list, warn));
  }

  learn(addition: Addition, progress: Progress): Promise<string[]> {
    return this.write(progress, ({ state }) => withLabelOrRule(state.backup, addition));
  }

  upgrade(progress: Progress): Promise<string[]> {
    return this.write(progress, ({ state }) => withNewFirmware(state.backup));
  }

  backup(): Promise<{ file: NamedBytes; warnings: string[] }> {
    return this.use(async ({ state }) => {
      const warnings: string[] = [];
      const files = await filesOf(state.backup, (text) => warnings.push(text));
      return {
        file: backupFile(files.map(({ name, text }) => ({ name, bytes: Buffer.from(text) }))),
        warnings,
      };
    });
  }

  reviewList(list: ChosenList): Promise<ListReview> {
    return this.use(async (board) => {
      const { report, update } = await PriceUpdate.ofFile(board.state.backup, list);
      board.update = update;
      return { report, changes: update?.changes() };
    });
  }

  reviewEarlierList(list: EarlierList): Promise<ListReview> {
    return this.use(async (board) => {
      const { backup, facts } = board.state;
      board.update = list.replacedBy === facts.listKey ? PriceUpdate.ofEarlier(backup, list) : undefined;
      return { changes: board.update?.changes() };
    });
  }

  listToBeReplaced(): Promise<EarlierList | undefined> {
    return this.use(async ({ update }) => update?.replaced());
  }

  tryBarcode(code: string): Promise<Sample> {
    return this.use(async ({ update }) => update!.scan(code));
  }

  storeReviewedList(progress: Progress): Promise<string[]> {
    return this.write(progress, ({ update }) => ({
      configuration: update!.configuration,
      catalogImage: update!.image,
      needsFirmware: false,
    }));
  }

  private use<Result>(work: (board: Board) => Promise<Result>): Promise<Result> {
    return this.turns.take(() => {
      if (!this.board || this.board.link.isLost) throw unplugged();
      return work(this.board);
    });
  }

  private write(
    progress: Progress,
    plan: (board: Board, warn: Warn) => Change | Promise<Change>,
  ): Promise<string[]> {
    return this.use(async (board) => {
      const { link, device, state } = board;
      const warnings = new Set<string>();
      const onWarning = (text: string): void => void warnings.add(text);
      const change = await plan(board, onWarning);
      progress(change.needsFirmware ? "Building the firmware. This takes a few seconds…" : WRITING);
      try {
        const onProgress = (done: number, total: number): void => progress(WRITING, done / total);
        const stored = await applyChange(link, device, state.backup, change, { onWarning, onProgress });
        board.update = undefined;
        board.state = await readState(link, device, stored);
      } catch (error) {
        if (!link.isLost) {
          // The board may have taken the update before the failure. The next one must start from what it has.
          board.state = await readState(link, device).catch(() => link.close().then(() => state));
          throw error;
        }
        const loss = warnings.has(NO_SECOND_COPY) ? NO_SECOND_COPY : NOTHING_LOST;
        throw new PolebridgeError("PORT_FAILED", `${CUT_SHORT} ${loss} ${SEND_AGAIN}`);
      }
      return [...warnings];
    });
  }
}
