const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 } as const;

export type Color = keyof typeof CODES;
export type Style = (color: Color, text: string) => string;

export const plainStyle: Style = (_, text) => text;

/**
 * Returns the function that colours text for a stream. Colours are used only if the stream is a terminal, unless
 * `NO_COLOR` or `FORCE_COLOR` says otherwise.
 */
export function styleForStream(stream: NodeJS.WriteStream): Style {
  const { FORCE_COLOR } = process.env;
  const isColored = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && stream.hasColors();
  return isColored ? (color, text) => `\u001b[${CODES[color]}m${text}\u001b[0m` : plainStyle;
}
