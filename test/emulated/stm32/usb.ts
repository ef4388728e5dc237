// Stands in for the USB controller and a PC. Each millisecond it does what Espruino's USBD_CDC_HID_SOF and
// USBD_CDC_HID_DataOut do, by calling the same functions.
const FRAME_US = 1000;
const ENUMERATION_US = 300_000;
const PACKET_BYTES = 64;
/** A packet is put this far below the stack, where the calls that take it do not reach. */
const BELOW_STACK_BYTES = 1024;
/** EV_USBSERIAL and IOBUFFER_XOFF in a build for PICO_R1_3. */
const USB_DEVICE = 20;
const FULL_QUEUE_BYTES = 767;
/** `dev_state` in `USBD_HandleTypeDef`, and USBD_STATE_CONFIGURED. */
const STATE_OFFSET = 0x1fc;
const CONFIGURED = 3;

export class UsbConsole {
  typed = "";
  printed = "";
  private nextFrameUs = 0;

  constructor(private readonly symbols) {}

  reconnect(nowUs) {
    this.nextFrameUs = nowUs + ENUMERATION_US;
  }

  serve(processor, nowUs) {
    if (nowUs < this.nextFrameUs) return;
    this.nextFrameUs = nowUs + FRAME_US;
    const { bus } = processor;
    const call = (name, ...values) => processor.interrupt(this.symbols.get(name), ...values);
    bus.writeUint8(this.symbols.get("hUsbDeviceFS") + STATE_OFFSET, CONFIGURED);
    bus.writeUint8(this.symbols.get("jshUSBReceiveLastActive"), 0);
    if (this.typed !== "" && call("jshGetEventsUsed") < FULL_QUEUE_BYTES) {
      const address = processor.core.SP - BELOW_STACK_BYTES;
      const packet = Buffer.from(this.typed.slice(0, PACKET_BYTES), "latin1");
      packet.forEach((byte, index) => bus.writeUint8(address + index, byte));
      this.typed = this.typed.slice(PACKET_BYTES);
      call("jshPushIOCharEvents", USB_DEVICE, address, packet.length);
    }
    for (let count = 1, byte; count < PACKET_BYTES; count++) {
      if ((byte = call("jshGetCharToTransmit", USB_DEVICE)) < 0) break;
      this.printed += String.fromCharCode(byte);
    }
  }
}
