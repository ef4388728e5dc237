// The USB controller's RAM, and the rules for handing its buffers over. RP2040 Datasheet, 4.1.2.5, and TinyUSB's rp2040_usb.c.
import type { ChipContext } from "../context";
import type { AccessSize } from "../processor/processor";

export const USB_RAM_BYTES = 4096;
const FIRST_BUFFER_CONTROL = 0x80;
const FIRST_DATA = 0x100;
/** The RAM holds this in every byte at power-on. */
const UNTOUCHED = 0xa5;

export const enum BufferControl {
  Length = 0x3ff,
  Available = 1 << 10,
  Stall = 1 << 11,
  SelectFirst = 1 << 12,
  Data1 = 1 << 13,
  Full = 1 << 15,
}

export const enum EndpointControl {
  Address = 0xffc0,
  InterruptPerPair = 1 << 28,
  InterruptPerBuffer = 1 << 29,
  DoubleBuffered = 1 << 30,
  Enable = 1 << 31,
}
const BULK_TYPE = 2;

/** The controller has a slower clock, so it could see AVAILABLE before the rest of the word. */
const CYCLES_BEFORE_AVAILABLE = 12;
/** Erratum RP2040-E15 concerns a frame's last 200 us. TinyUSB reads the time and arms a little later, which is allowed for. */
const LATEST_BULK_IN_NS = 850_000;
const FRAME_END_NS = 995_000;

/** Each endpoint has two pipes: its number doubled for IN, and the next for OUT. */
export function nameOfPipe(pipe: number): string {
  return `endpoint ${pipe >> 1} ${pipe & 1 ? "OUT" : "IN"}`;
}

export class UsbBuffers {
  readonly bytes = new Uint8Array(USB_RAM_BYTES).fill(UNTOUCHED);
  /** When the host's last frame began. */
  frameStartNs = -Infinity;
  /** One bit for each pipe whose second buffer is next. */
  secondIsNext = 0;
  private readonly view = new DataView(this.bytes.buffer);
  private readonly writtenNs = new Float64Array(32);
  /** What each IN pipe's buffer held when it was armed. */
  private readonly armedData: (Uint8Array | undefined)[] = [];

  constructor(
    private readonly chip: ChipContext,
    private readonly systemHz: () => number,
    private readonly onArmed: () => void,
  ) {}

  /** Whether a control word still has its value from power-on. */
  get hasUntouchedControls(): boolean {
    for (let at = 8; at < FIRST_DATA; at += 4)
      if (this.view.getUint32(at) === UNTOUCHED * 0x01010101) return true;
    return false;
  }

  /** Endpoint 0 has no such word, and a fixed buffer. */
  endpointControl(pipe: number): number {
    return pipe < 2 ? EndpointControl.Enable | FIRST_DATA : this.view.getInt32(4 * pipe, true);
  }

  bufferControl(pipe: number, half = 0): number {
    return this.view.getUint16(FIRST_BUFFER_CONTROL + 4 * pipe + 2 * half, true);
  }

  setBufferControl(pipe: number, half: number, value: number): void {
    this.view.setUint16(FIRST_BUFFER_CONTROL + 4 * pipe + 2 * half, value, true);
  }

  dataOf(pipe: number, half: number): Uint8Array {
    const start = (this.endpointControl(pipe) & EndpointControl.Address) + 64 * half;
    return this.bytes.subarray(start, start + (this.bufferControl(pipe, half) & BufferControl.Length));
  }

  /** The controller could have sent an armed buffer at any moment, half changed. */
  checkUnchanged(pipe: number): void {
    const data = this.dataOf(pipe, 0);
    if (this.armedData[pipe]?.some((byte, i) => byte !== data[i]))
      this.chip.refuse(`the data of ${nameOfPipe(pipe)} was changed while it was armed`);
    this.armedData[pipe] = undefined;
  }

  read(offset: number, size: AccessSize): number {
    return size === 4
      ? this.view.getInt32(offset, true)
      : size === 2
        ? this.view.getUint16(offset, true)
        : this.bytes[offset];
  }

  write(offset: number, size: AccessSize, value: number): void {
    const isControl = offset >= FIRST_BUFFER_CONTROL && offset < FIRST_DATA;
    const pipe = (offset - FIRST_BUFFER_CONTROL) >> 2;
    const old = isControl ? this.bufferControl(pipe) : 0;
    if (size === 4) this.view.setInt32(offset, value, true);
    else if (size === 2) this.view.setUint16(offset, value, true);
    else this.bytes[offset] = value;
    if (!isControl) return;
    if (this.bufferControl(pipe) & ~old & BufferControl.SelectFirst) this.secondIsNext &= ~(1 << pipe);
    if (!this.chip.isInRom) this.checkHandOver(pipe, old, this.bufferControl(pipe));
    this.writtenNs[pipe] = this.chip.clock.nanos;
    this.onArmed();
  }

  private checkHandOver(pipe: number, old: number, control: number): void {
    const { chip } = this;
    if (!(control & BufferControl.Available)) return;
    const isChanged = ((old ^ control) & ~(BufferControl.Available | BufferControl.Stall)) !== 0;
    if (old & BufferControl.Available) {
      if (isChanged) chip.refuse(`the buffer control of ${nameOfPipe(pipe)} was changed while it was armed`);
      return;
    }
    if (isChanged)
      chip.refuse(`${nameOfPipe(pipe)} got AVAILABLE in the same write as the rest of its buffer control`);
    const cycles = Math.round(((chip.clock.nanos - this.writtenNs[pipe]) * this.systemHz()) / 1e9);
    if (cycles < CYCLES_BEFORE_AVAILABLE)
      chip.refuse(
        `${nameOfPipe(pipe)} got AVAILABLE only ${cycles} cycles after the rest of its buffer control`,
      );
    if (pipe & 1) return;
    this.armedData[pipe] = this.dataOf(pipe, 0).slice();
    const intoFrameNs = chip.clock.nanos - this.frameStartNs;
    const isBulk = ((this.endpointControl(pipe) >> 26) & 3) === BULK_TYPE;
    if (isBulk && intoFrameNs > LATEST_BULK_IN_NS && intoFrameNs < FRAME_END_NS)
      chip.refuse(
        `${nameOfPipe(pipe)} was armed ${Math.round(intoFrameNs / 1000)} us into a frame (erratum RP2040-E15)`,
      );
  }
}
