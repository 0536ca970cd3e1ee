import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { expectResultOrPlace, fileOf, mutationsOf } from '../../../../test/support/input-files';
import { readBidders } from '../../market/tables';
import { readProfile, readRequests } from '.';

const SHEET = 'xl/worksheets/sheet1.xml';
const REQUESTS = [['Queue'], [], ['Bus', 'Request (MW)'], [118, 1.234], [218, '1 427,5']];

const workbook = (sheets) =>
  writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

async function withSheetXml(rows, edit) {
  const parts = unzipSync(await workbook({ Data: rows }));
  return fileOf(zipSync({ ...parts, [SHEET]: strToU8(edit(strFromU8(parts[SHEET]))) }));
}

describe('an xlsx workbook', () => {
  it('is read from whichever sheet has the table', async () => {
    const file = fileOf(await workbook({ Notes: [['Read me']], Data: REQUESTS }), 'queue.csv');
    expect(await readRequests(file)).toEqual([
      { bus: 118, mw: 1.234 },
      { bus: 218, mw: 1427.5 },
    ]);
  });

  it('is refused when two sheets have it', async () => {
    const file = fileOf(await workbook({ Old: REQUESTS, New: REQUESTS }));
    await expect(readRequests(file)).rejects.toThrow('sheets "Old", "New" could each be the table');
  });

  it('gives an amount as it is shown, without the noise of a formula', async () => {
    const file = fileOf(
      await workbook({
        Data: [
          ['Name', 'Budget'],
          ['A', 0.1 + 0.2],
        ],
      }),
    );
    expect(await readBidders(file)).toEqual([{ name: 'A', budget: '0.30' }]);
  });

  it('gives dates to the nearest minute, in any time zone', async () => {
    const cell = (time) => ({ value: new Date(time), type: Date, format: 'dd/mm/yyyy hh:mm' });
    const rows = [
      ['Time', 1],
      [cell('2030-01-02T00:59:59.9Z'), 5],
      [cell('2030-01-02T02:00Z'), 6],
    ];
    const { timeline } = await readProfile(fileOf(await workbook({ Data: rows })));
    expect(timeline.startMinutes).toEqual(
      [1, 2].map((hour) => Date.UTC(2030, 0, 2, hour) / 60_000),
    );
  });

  it.each([
    ['an error', '<c r="B2" t="e"><v>#N/A</v></c>', '"#N/A"'],
    ['a formula with no saved result', '<c r="B2"><f>1+1</f><v></v></c>', '"#UNCALCULATED"'],
  ])('does not take %s for a blank', async (_, cell, shown) => {
    const rows = [
      ['Name', 'Budget'],
      ['A', 5],
    ];
    const file = await withSheetXml(rows, (xml) => xml.replace(/<c r="B2".*?<\/c>/, cell));
    await expect(readBidders(file)).rejects.toThrow(`line 2: ${shown} in column "Budget"`);
  });

  it.each([
    ['a far row', '<row r="999999999"></row>'],
    ['a far cell', '<row r="99999"><c r="XFD99999"><v>1</v></c></row>'],
  ])('is refused for %s before it is filled in', async (_, row) => {
    const file = await withSheetXml(REQUESTS, (xml) => xml.replace('</sheetData>', `${row}$&`));
    await expect(readRequests(file)).rejects.toMatchObject({ code: 'too-large' });
  });

  it('is refused once it unpacks to more than the limit', async () => {
    const entry = Buffer.from(zipSync({ [SHEET]: Uint8Array.of(0) }));
    const packed = deflateRawSync(Buffer.alloc(129 * 2 ** 20), { level: 1 });
    // The entry's header still claims that it unpacks to one byte.
    entry.writeUInt32LE(packed.length, 18);
    const bomb = Buffer.concat([entry.subarray(0, 30 + SHEET.length), packed]);
    await expect(readRequests(fileOf(bomb))).rejects.toThrow('unpacks to more than 128 MiB');
  });

  it('is told apart from other archives', async () => {
    const archive = zipSync({ 'content.xml': strToU8('<a/>') });
    await expect(readRequests(fileOf(archive))).rejects.toThrow('no .xlsx workbook');
  });

  it('ends in a result or a refusal when its sheet or its bytes are mutated', async () => {
    const bytes = await workbook({ Data: REQUESTS });
    const parts = unzipSync(bytes);
    const mutations = fc.oneof(
      mutationsOf(strFromU8(parts[SHEET])).map((xml) =>
        zipSync({ ...parts, [SHEET]: strToU8(xml) }),
      ),
      mutationsOf(bytes.toString('latin1')).map((text) => Buffer.from(text, 'latin1')),
    );
    await expectResultOrPlace(mutations, readRequests, /^upload: (line \d+:|the \w+) /, 150);
  });
});
