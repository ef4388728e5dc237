// The USB controller as a device, a packet at a time: section 4.1 of the RP2040 Datasheet.
import { Block } from "../blocks/block";
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import { BufferControl, EndpointControl, nameOfPipe, UsbBuffers } from "./buffers";
import type { Handshake, Packet, UsbWire } from "./wire";

const enum Register {
  ADDR_ENDP = 0x00,
  MAIN_CTRL = 0x40,
  SOF_RD = 0x48,
  SIE_CTRL = 0x4c,
  SIE_STATUS = 0x50,
  BUFF_STATUS = 0x58,
  BUFF_CPU_SHOULD_HANDLE = 0x5c,
  EP_ABORT = 0x60,
  EP_ABORT_DONE = 0x64,
  EP_STALL_ARM = 0x68,
  USB_MUXING = 0x74,
  USB_PWR = 0x78,
  INTR = 0x8c,
  INTE = 0x90,
  INTF = 0x94,
  INTS = 0x98,
}
const enum Status {
  VbusAndIdleLine = 5,
  Suspended = 1 << 4,
  Resumed = 1 << 11,
  Connected = 1 << 16,
  Setup = 1 << 17,
  BusReset = 1 << 19,
}
/** Each flag of SIE_STATUS, and the interrupt that it raises. */
const STATUS_INTERRUPTS = [
  [Status.BusReset, 1 << 12],
  [Status.Suspended, 1 << 14],
  [Status.Resumed, 1 << 15],
  [Status.Setup, 1 << 16],
];
const BUFFER_INTERRUPT = 1 << 4;
const FRAME_INTERRUPT = 1 << 17;
const PULL_UP = 1 << 16;
const EP0_INT_1BUF = 1 << 29;
const VBUS_FORCED = 12;
const USBCTRL_IRQ = 5;
const SUSPEND_NS = 3_000_000;

export class UsbController extends Block implements UsbWire {
  readonly buffers: UsbBuffers;
  onChange = (): void => {};
  private status = 0;
  private frame = 0;
  private isFrameUnread = false;
  /** For each pipe, the halves that are finished and not yet acknowledged by the processor, oldest first. */
  private readonly finished = Array.from({ length: 32 }, (): number[] => []);
  private finishedPipes = 0;
  private readonly silence: Alarm;

  constructor(chip: ChipContext, systemHz: () => number) {
    super(chip);
    this.buffers = new UsbBuffers(chip, systemHz, () => this.onChange());
    this.silence = chip.createAlarm(() => this.flag(Status.Suspended));
  }

  get isAttached(): boolean {
    return (this.stored(Register.SIE_CTRL) & PULL_UP) !== 0 && (this.stored(Register.MAIN_CTRL) & 1) !== 0;
  }

  get expectsControlData(): boolean {
    return (this.buffers.bufferControl(1) & BufferControl.Available) !== 0;
  }

  resetBus(): void {
    this.silence.setAfter(SUSPEND_NS);
    this.flag(Status.BusReset | Status.Connected);
  }

  resume(): void {
    this.flag(Status.Resumed);
  }

  startFrame(): void {
    this.frame++;
    this.isFrameUnread = true;
    this.buffers.frameStartNs = this.chip.clock.nanos;
    this.silence.setAfter(SUSPEND_NS);
    this.flag(0);
  }

  setup(address: number, packet: Uint8Array): "ack" | "silent" {
    if (!this.hears(address)) return "silent";
    this.buffers.bytes.set(packet);
    this.store(Register.EP_STALL_ARM, 0);
    this.flag(Status.Setup);
    return "ack";
  }

  takeIn(address: number, endpoint: number): Packet | Handshake {
    const pipe = 2 * endpoint;
    const half = this.armedHalf(address, pipe);
    if (typeof half === "string") return half;
    const control = this.buffers.bufferControl(pipe, half);
    if (!(control & BufferControl.Full)) this.chip.refuse(`${nameOfPipe(pipe)} is armed, and FULL is clear`);
    if (half === 0) this.buffers.checkUnchanged(pipe);
    const data = this.buffers.dataOf(pipe, half).slice();
    this.finish(pipe, half, control & ~BufferControl.Full);
    return { data, toggle: control & BufferControl.Data1 ? 1 : 0 };
  }

  giveOut(address: number, endpoint: number, { data, toggle }: Packet): "ack" | Handshake {
    const pipe = 2 * endpoint + 1;
    const half = this.armedHalf(address, pipe);
    if (typeof half === "string") return half;
    const control = this.buffers.bufferControl(pipe, half);
    const room = this.buffers.dataOf(pipe, half);
    if (control & BufferControl.Full) this.chip.refuse(`${nameOfPipe(pipe)} is armed, and FULL is set`);
    if (toggle !== (control & BufferControl.Data1 ? 1 : 0))
      this.chip.refuse(`${nameOfPipe(pipe)} expects the wrong data toggle, and would drop the packet`);
    if (data.length > room.length)
      this.chip.refuse(`${nameOfPipe(pipe)} has no room for a packet of ${data.length} bytes`);
    room.set(data);
    this.finish(pipe, half, (control & ~BufferControl.Length) | BufferControl.Full | data.length);
    return "ack";
  }

  override read(offset: number): number {
    switch (offset) {
      case Register.SOF_RD:
        this.isFrameUnread = false;
        this.flag(0);
        return this.frame & 0x7ff;
      case Register.SIE_STATUS:
        return this.status | Status.VbusAndIdleLine;
      case Register.BUFF_STATUS:
        return this.finishedPipes;
      case Register.BUFF_CPU_SHOULD_HANDLE:
        return this.finished.reduce((bits, [half], pipe) => bits | (half << pipe), 0);
      case Register.EP_ABORT_DONE:
        return this.stored(Register.EP_ABORT);
      case Register.INTR:
        return this.rawInterrupts;
      case Register.INTS:
        return this.interrupts;
      default:
        return super.read(offset);
    }
  }

  override reset(): void {
    super.reset();
    this.silence.cancel();
    this.status = 0;
    this.isFrameUnread = false;
    while (this.finishedPipes) this.acknowledge(-1);
    this.flag(0);
    this.onChange();
  }

  protected override afterWrite(offset: number, bits: number, old: number): void {
    if (offset === Register.SIE_STATUS) this.status &= ~bits;
    else if (offset === Register.BUFF_STATUS) this.acknowledge(bits);
    else {
      if (offset === Register.SIE_CTRL && this.stored(offset) & ~old & PULL_UP) this.attach();
      const isAbort = offset === Register.EP_ABORT && this.stored(offset) !== 0;
      if (isAbort && this.chip.revision !== "B2" && !this.chip.isInRom)
        this.chip.refuse("EP_ABORT was used, which sticks before revision B2 (erratum RP2040-E2)");
      this.onChange();
    }
    this.flag(0);
  }

  private get missingSetUp(): string | undefined {
    if (!(this.stored(Register.MAIN_CTRL) & 1)) return "the controller was enabled";
    if (!(this.stored(Register.USB_MUXING) & 1)) return "the PHY was selected";
    return (this.stored(Register.USB_PWR) & VBUS_FORCED) === VBUS_FORCED
      ? undefined
      : "VBUS detection was forced";
  }

  private get rawInterrupts(): number {
    let raised = (this.finishedPipes ? BUFFER_INTERRUPT : 0) | (this.isFrameUnread ? FRAME_INTERRUPT : 0);
    if (this.status & ~Status.Connected)
      for (const [flag, interrupt] of STATUS_INTERRUPTS) if (this.status & flag) raised |= interrupt;
    return raised;
  }

  private get interrupts(): number {
    return (this.rawInterrupts & this.stored(Register.INTE)) | this.stored(Register.INTF);
  }

  private flag(status: number): void {
    this.status |= status;
    this.chip.setInterrupt(USBCTRL_IRQ, this.interrupts !== 0);
  }

  /** The bus is silent until a host resets it, so the device is suspended first. */
  private attach(): void {
    const missing =
      this.missingSetUp ?? (this.buffers.hasUntouchedControls ? "its RAM was cleared" : undefined);
    if (missing && !this.chip.isInRom) this.chip.refuse(`USB's pull-up was switched on before ${missing}`);
    this.silence.setAfter(SUSPEND_NS);
  }

  private hears(address: number): boolean {
    return this.isAttached && !this.missingSetUp && (this.stored(Register.ADDR_ENDP) & 0x7f) === address;
  }

  private armedHalf(address: number, pipe: number): number | Handshake {
    const { buffers } = this;
    const endpoint = buffers.endpointControl(pipe);
    if (!this.hears(address) || !(endpoint & EndpointControl.Enable)) return "silent";
    const mayStall = pipe >= 2 || this.stored(Register.EP_STALL_ARM) & (1 << pipe);
    if (buffers.bufferControl(pipe) & BufferControl.Stall && mayStall) return "stall";
    const half = endpoint & EndpointControl.DoubleBuffered ? (buffers.secondIsNext >> pipe) & 1 : 0;
    const isAborted = this.stored(Register.EP_ABORT) & (1 << pipe);
    return buffers.bufferControl(pipe, half) & BufferControl.Available && !isAborted ? half : "nak";
  }

  private finish(pipe: number, half: number, control: number): void {
    const endpoint =
      this.buffers.endpointControl(pipe) | (pipe < 2 ? this.stored(Register.SIE_CTRL) & EP0_INT_1BUF : 0);
    this.buffers.setBufferControl(
      pipe,
      half,
      control & ~(BufferControl.Available | BufferControl.SelectFirst),
    );
    if (endpoint & EndpointControl.DoubleBuffered) this.buffers.secondIsNext ^= 1 << pipe;
    else this.finished[pipe].length = 0;
    if (!(
      endpoint & EndpointControl.InterruptPerBuffer ||
      (half && endpoint & EndpointControl.InterruptPerPair)
    ))
      return;
    this.finished[pipe].push(half);
    this.finishedPipes |= 1 << pipe;
    this.flag(0);
  }

  private acknowledge(pipes: number): void {
    for (let bits = pipes & this.finishedPipes; bits !== 0; bits &= bits - 1) {
      const pipe = 31 - Math.clz32(bits & -bits);
      this.finished[pipe].shift();
      if (this.finished[pipe].length === 0) this.finishedPipes &= ~(1 << pipe);
    }
  }
}
