// The bridge's serial port, through Web Serial.

/**
 * @typedef {object} SerialPort
 * @property {(options: {baudRate: number}) => Promise<void>} open
 * @property {() => Promise<void>} close
 * @property {ReadableStream<Uint8Array>} readable
 * @property {WritableStream<Uint8Array>} writable
 */

/**
 * Asks the user for one.
 * @param {(bytes: Uint8Array) => void} onBytes
 * @param {() => void} onLost
 */
export async function openSerialPort(onBytes, onLost) {
  const { serial } = /** @type {Navigator & {serial: {requestPort: () => Promise<SerialPort>}}} */ (navigator);
  const port = await serial.requestPort();
  await port.open({ baudRate: 115200 });
  const reader = port.readable.getReader();
  const writer = port.writable.getWriter();
  let isClosing = false;
  const listen = async () => {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) onBytes(piece.value);
  };
  const ignore = () => {};
  listen().catch(ignore).then(() => isClosing || onLost());
  return {
    // A write fails only with the port, which reading reports.
    write: (/** @type {Uint8Array} */ bytes) => writer.write(bytes).catch(ignore),
    async close() {
      isClosing = true;
      await reader.cancel().catch(ignore);
      reader.releaseLock();
      writer.releaseLock();
      await port.close().catch(ignore);
    },
  };
}
