// The LED of a Raspberry Pi Pico. On a Pico W this pin selects the radio chip instead, which stays switched off.
import { writeRegister } from "../thumb/registers";
import { usePin } from "./chip";
import { Base, IoBank0, Sio } from "./registers";

const LED_PIN = 25;

export function setLed(isLit: boolean): void {
  writeRegister(Base.SIO + (isLit ? Sio.GPIO_OUT_SET : Sio.GPIO_OUT_CLR), 1 << LED_PIN);
}

export function openLed(): void {
  setLed(false);
  writeRegister(Base.SIO + Sio.GPIO_OE_SET, 1 << LED_PIN);
  usePin(LED_PIN, IoBank0.GPIO25_CTRL_FUNCSEL_VALUE_SIO_25);
}
