import { getDocument, OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** Each page's size, text and pieces of text with their boxes, as an independent reader finds them. */
export async function readPdf(bytes) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const level = items.filter(({ str, transform }) => str.trim() && Math.abs(transform[1]) < 1e-6);
    pages.push({
      size: page.view.slice(2).map(Math.round),
      text: items
        .map(({ str, hasEOL }) => str + (hasEOL ? ' ' : ''))
        .join('')
        .replace(/\s+/g, ' '),
      boxes: level.map(({ str, transform: [, , , , x, y], width, height }) => ({ str, x, y, width, height })),
    });
  }
  const { info } = await pdf.getMetadata();
  await pdf.destroy();
  return { pages, info };
}

/** Text that leaves the printable area, or lies on other text. */
export function layoutFaults({ size: [width, height], boxes }) {
  const outside = boxes.filter(
    (box) => box.x < 36 || box.x + box.width > width - 36 || box.y < 24 || box.y > height - 24,
  );
  const overlap = (a, b) =>
    Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.5 &&
    Math.abs(a.y - b.y) < 0.7 * Math.min(a.height, b.height);
  const covered = boxes.filter((a, i) => boxes.some((b, j) => j < i && overlap(a, b)));
  return [...outside.map(({ str }) => `outside: ${str}`), ...covered.map(({ str }) => `overlaps: ${str}`)];
}

/** The colours that shapes on page one are visibly filled with. */
export async function fillColours(bytes) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const { fnArray, argsArray } = await (await pdf.getPage(1)).getOperatorList();
  await pdf.destroy();
  const colours = new Set();
  const states = [{ colour: '#000000', opacity: 1 }];
  fnArray.forEach((operator, i) => {
    const [state, first] = [states.at(-1), argsArray[i]?.[0]];
    if (operator === OPS.save) states.push({ ...state });
    if (operator === OPS.restore) states.pop();
    if (operator === OPS.setFillRGBColor) state.colour = first;
    if (operator === OPS.setGState) state.opacity = Object.fromEntries(first).ca ?? state.opacity;
    if (operator === OPS.constructPath && first === OPS.fill && state.opacity > 0) colours.add(state.colour);
  });
  return colours;
}
