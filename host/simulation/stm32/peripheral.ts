// What the models of an STM32F401's peripherals share. They are written from its reference manual, RM0368.

/** As Espruino sets the chip up: `jshInit` in targets/stm32/jshardware.c. */
export const CPU_HZ = 84_000_000;

/** Words that keep what is written to them, by their offsets. */
export class PlainRegisters {
  private readonly words = new Map<number, number>();

  read(offset: number): number {
    return this.words.get(offset) ?? 0;
  }

  write(offset: number, value: number): void {
    this.words.set(offset, value >>> 0);
  }

  reset(): void {
    this.words.clear();
  }
}
