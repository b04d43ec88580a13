// SVG through resvg.
import { Resvg } from '@resvg/resvg-wasm';

const OPTIONS = { dpi: 96, font: { fontBuffers: [] } };

/** @param {Uint8Array} bytes */
function textOf(bytes) {
  const encoding = bytes[0] === 0xFF ? 'utf-16le' : bytes[0] === 0xFE ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes).trimStart();
  // Browsers and librsvg do without the namespace.
  return text.includes('http://www.w3.org/2000/svg') ? text : text.replace(/<svg\b/, '<svg xmlns="http://www.w3.org/2000/svg"');
}

/** As resvg writes it back: plain shapes, with its size in pixels on the first line. @param {string} text */
function simplified(text) {
  const parsed = new Resvg(text, OPTIONS);
  const plain = parsed.toString();
  parsed.free();
  const [width, height] = ['width', 'height'].map((name) => Number(new RegExp(`\\s${name}="([^"]*)"`).exec(plain)?.[1]));
  return { plain, width, height };
}

/** @param {Uint8Array} svg */
export function measureSvg(svg) {
  const { plain, width, height } = simplified(textOf(svg));
  const [, , across, down] = /viewBox="([^"]*)"/.exec(plain)?.[1].split(' ').map(Number) ?? [];
  // A width such as 0.88em is the viewBox's, rounded, and would leave a sliver beside it.
  return [Math.abs(width * down / (height * across) - 1) < 0.01 ? height * across / down : width, height];
}

/**
 * @param {Uint8Array} svg
 * @param {number[]} area Left, top, width and height.
 * @param {boolean} hasLightInk
 * @param {number} width
 * @param {number} height
 * @returns {Uint8ClampedArray} RGBA.
 */
export function drawSvg(svg, area, hasLightInk, width, height) {
  const text = textOf(svg);
  const { plain } = simplified(hasLightInk ? text.replace(/<svg\b(?![^>]*\scolor\s*=)/, '<svg color="white"') : text);
  const sized = plain.replace(/\swidth="[^"]*"/, ` overflow="visible" width="${measureSvg(svg)[0]}"`);
  const parsed = new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${area.join(' ')}"
    preserveAspectRatio="none">${sized}</svg>`, OPTIONS);
  const drawn = parsed.render();
  const pixels = new Uint8ClampedArray(drawn.pixels);
  drawn.free();
  parsed.free();
  // resvg's colours are multiplied by alpha.
  for (let at = 0; at < pixels.length; at++) if (at % 4 < 3) pixels[at] = pixels[at] * 255 / (pixels[at | 3] || 255);
  return pixels;
}
