// One of the chip's two UARTs. Nothing here waits for it.
import { quotient } from "../../shared/base/arithmetic";
import { boundedProduct } from "../../shared/base/bounds";
import { byteAt, type Bytes } from "../../shared/base/bytes/index";
import type { PortFaults } from "../../shared/bridge/link/port-faults";
import { Format, hasEvenParity, hasSevenBits, type LineSetting } from "../../shared/detect/line-setting";
import { readRegister, writeRegister } from "../thumb/registers";
import { connectPin, holdInReset, releaseFromReset, systemClockHz, UART_PIN } from "./chip";
import { Base, IoBank0, Resets, Uart } from "./registers";

/** In each direction. */
export const FIFO_BYTES = 32;
/** Times on the wire are counted in 64ths of a microsecond, so that those of a long frame add up. */
export const FRACTION_BITS = 6;
const DIVISOR_FRACTION_BITS = 6;
const SHORTEST_WORD_BITS = 5;
const INVERTED_UART_TX_PIN =
  UART_PIN | (IoBank0.GPIO0_CTRL_OUTOVER_VALUE_INVERT << IoBank0.GPIO0_CTRL_OUTOVER_LSB);
const INVERTED_UART_RX_PIN =
  UART_PIN | (IoBank0.GPIO0_CTRL_INOVER_VALUE_INVERT << IoBank0.GPIO0_CTRL_INOVER_LSB);

/** What `readByte` gives in place of a byte. */
export const enum NoByte {
  Empty = -1,
  Damaged = -2,
}

export interface UartPlan {
  /** 0 or 1. */
  readonly unit: number;
  readonly txPin: number;
  readonly rxPin: number;
  readonly baud: number;
  readonly dataBits: number;
  readonly hasParity: boolean;
  readonly isParityEven: boolean;
  /** How long a byte takes, with `FRACTION_BITS`. */
  readonly byteTime: number;
}

export interface UartPort {
  readonly base: number;
  readonly faults: PortFaults;
  /** While the till's setting is being found, the errors of its UART are not counted. */
  isInUse: boolean;
  readonly plan: UartPlan;
}

export function createPortFaults(): PortFaults {
  return { framingErrors: 0, parityErrors: 0, overruns: 0 };
}

export function createUartPort(plan: UartPlan): UartPort {
  return { base: plan.unit === 0 ? Base.UART0 : Base.UART1, faults: createPortFaults(), isInUse: true, plan };
}

function lineControl(dataBits: number, hasParity: boolean, isParityEven: boolean): number {
  return (
    ((dataBits - SHORTEST_WORD_BITS) << Uart.UARTLCR_H_WLEN_LSB) |
    (hasParity ? Uart.UARTLCR_H_PEN : 0) |
    (isParityEven ? Uart.UARTLCR_H_EPS : 0) |
    Uart.UARTLCR_H_FEN
  );
}

function setUp(port: UartPort, baud: number, control: number, isInverted: boolean): void {
  const plan = port.plan;
  const resetBit = plan.unit === 0 ? Resets.RESET_UART0 : Resets.RESET_UART1;
  // The clock over 16 times the rate, in 64ths, rounded to the nearest.
  const divisor = quotient(boundedProduct(4, systemClockHz()) + (baud >> 1), baud);
  holdInReset(resetBit);
  releaseFromReset(resetBit);
  // The pins come first, so that the receiver does not take their change for a start bit.
  connectPin(plan.txPin, isInverted ? INVERTED_UART_TX_PIN : UART_PIN);
  connectPin(plan.rxPin, isInverted ? INVERTED_UART_RX_PIN : UART_PIN);
  writeRegister(port.base + Uart.UARTIBRD, divisor >> DIVISOR_FRACTION_BITS);
  writeRegister(port.base + Uart.UARTFBRD, divisor & ((1 << DIVISOR_FRACTION_BITS) - 1));
  // This write also makes the divisor take effect.
  writeRegister(port.base + Uart.UARTLCR_H, control);
  writeRegister(port.base + Uart.UARTCR, Uart.UARTCR_UARTEN | Uart.UARTCR_TXE | Uart.UARTCR_RXE);
}

export function openUart(port: UartPort): void {
  const plan = port.plan;
  setUp(port, plan.baud, lineControl(plan.dataBits, plan.hasParity, plan.isParityEven), false);
}

/** Sets it to what has been found. A till whose line is inverted gets its answers inverted too. */
export function reopenUart(port: UartPort, line: LineSetting): void {
  const format = line.format;
  const control = lineControl(
    hasSevenBits(format) ? 7 : 8,
    format !== Format.EightNone,
    hasEvenParity(format),
  );
  setUp(port, line.baud, control, line.isInverted);
}

/** Gives a byte or a `NoByte`. A break counts as a framing error: a slower sender's zeros look like one. */
export function readByte(port: UartPort): number {
  if ((readRegister(port.base + Uart.UARTFR) & Uart.UARTFR_RXFE) !== 0) return NoByte.Empty;
  const entry = readRegister(port.base + Uart.UARTDR);
  if ((entry & (Uart.UARTDR_FE | Uart.UARTDR_BE | Uart.UARTDR_PE)) === 0) return entry & Uart.UARTDR_DATA;
  if (!port.isInUse) return NoByte.Damaged;
  if ((entry & (Uart.UARTDR_FE | Uart.UARTDR_BE)) !== 0) port.faults.framingErrors++;
  else port.faults.parityErrors++;
  return NoByte.Damaged;
}

/**
 * Whether the FIFO has dropped bytes since the last call. The same flag also comes with the next byte
 * that is stored, but no byte may follow the last of a message.
 */
export function takeOverrun(port: UartPort): boolean {
  if ((readRegister(port.base + Uart.UARTRSR) & Uart.UARTRSR_OE) === 0) return false;
  writeRegister(port.base + Uart.UARTRSR, 0);
  port.faults.overruns++;
  return true;
}

/** Writes as many as the FIFO takes, and returns where it got to. */
export function writeBytes(port: UartPort, bytes: Bytes, from: number, end: number): number {
  for (; from < end && (readRegister(port.base + Uart.UARTFR) & Uart.UARTFR_TXFF) === 0; from++)
    writeRegister(port.base + Uart.UARTDR, byteAt(bytes, from));
  return from;
}

/** True until the last stop bit has left. */
export function isTransmitting(port: UartPort): boolean {
  return (readRegister(port.base + Uart.UARTFR) & Uart.UARTFR_BUSY) !== 0;
}

/** Rounded down. */
export function wireTimeUs(port: UartPort, count: number): number {
  return boundedProduct(count, port.plan.byteTime) >> FRACTION_BITS;
}
