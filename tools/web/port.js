// The bridge's serial port, through Web Serial.

/**
 * @typedef {object} SerialPort
 * @property {(options: {baudRate: number}) => Promise<void>} open
 * @property {() => Promise<void>} close
 * @property {ReadableStream<Uint8Array> | null} readable
 * @property {WritableStream<Uint8Array>} writable
 */

/** After these the port has a new stream. An ESP32 causes them as it starts, at another baud rate. */
const RECOVERABLE = ['FramingError', 'ParityError', 'BreakError', 'BufferOverrunError'];

/**
 * Asks the user for one.
 * @param {(bytes: Uint8Array) => void} onBytes
 * @param {() => void} onLost
 */
export async function openSerialPort(onBytes, onLost) {
  const { serial } = /** @type {Navigator & {serial: {requestPort: () => Promise<SerialPort>}}} */ (navigator);
  const port = await serial.requestPort();
  await port.open({ baudRate: 115200 });
  /** @type {ReadableStreamDefaultReader<Uint8Array> | undefined} */
  let reader;
  const writer = port.writable.getWriter();
  let isClosing = false;
  const listen = async () => {
    while (port.readable && !isClosing) {
      reader = port.readable.getReader();
      try {
        for (let piece = await reader.read(); !piece.done; piece = await reader.read()) onBytes(piece.value);
        return;
      } catch (error) {
        if (!RECOVERABLE.includes(/** @type {Error} */ (error).name)) throw error;
        reader.releaseLock();
      }
    }
  };
  const ignore = () => {};
  listen().catch(ignore).then(() => isClosing || onLost());
  return {
    // A write fails only with the port, which reading reports.
    write: (/** @type {Uint8Array} */ bytes) => writer.write(bytes).catch(ignore),
    async close() {
      isClosing = true;
      await reader?.cancel().catch(ignore);
      reader?.releaseLock();
      writer.releaseLock();
      await port.close().catch(ignore);
    },
  };
}
