// What the resident part and an adapter know of each other. They are compiled apart, so an adapter's image
// starts with a header that tells where its entries are. Any change here needs a new RESIDENT_VERSION.

/** Each is a function of the same name in ../bare-entries.ts. */
export const enum Entry {
  LoadSettings,
  Start,
  Stop,
  AttachCatalog,
  AttachSettings,
  AllowFlashReads,
  IsAlive,
  KeptNumber,
  AnswerHost,
  ReceiveFromTill,
  AnswerTill,
}

export const SERIAL_NUMBER_CHARACTERS = 16;
export const MOST_INTERRUPTS = 8;

/** Where each part of the header starts. All but the serial number are words. */
export const enum AdapterHeader {
  ResidentVersion = 0,
  VendorId = 4,
  ProductId = 8,
  /** ASCII, filled up with zeros. All zeros stand for the flash chip's id. */
  SerialNumber = 12,
  InterruptCount = 28,
  Interrupts = 32,
  /** The address of each `Entry`. */
  Entries = 128,
  End = 256,
}

/** One of the header's interrupts. */
export const enum InterruptField {
  Irq = 0,
  Priority = 4,
  Handler = 8,
  End = 12,
}

/** Why the adapter was last started. */
export const enum RestartCause {
  PowerOn,
  /** The host has stored new firmware. */
  Update,
  /** The watchdog was not fed. */
  Hang,
  /** The processor met an instruction or an address that it could not take. */
  Fault,
}

/** What `receiveFromTill` and `answerTill` move at most. */
export const USB_PACKET_BYTES = 64;
