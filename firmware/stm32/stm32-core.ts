// The core on an Espruino Pico, with what it needs to keep time and to write to displays by register.
import { createCore, type Core, type CorePlan } from "../core";
import { createClock, type Clock } from "./clock";
import { createBus, type Bus } from "./i2c";
import { createHead, type Head } from "./usart";

export interface Stm32Plan {
  readonly core: CorePlan;
  /** By port. None if no display is on one. */
  readonly usartBases: readonly number[];
  /** 0 if there is no bus. */
  readonly i2cBase: number;
}

export interface Stm32Core extends Core {
  readonly clock: Clock;
  readonly usartBases: readonly number[];
  readonly head: Head;
  readonly bus: Bus | undefined;
}

export function createStm32Core(plan: Stm32Plan): Stm32Core {
  const clock = createClock();
  const bus = plan.i2cBase === 0 ? undefined : createBus(plan.i2cBase, clock);
  return Object.assign(createCore(plan.core), {
    clock,
    usartBases: plan.usartBases,
    head: createHead(clock),
    bus,
  });
}
