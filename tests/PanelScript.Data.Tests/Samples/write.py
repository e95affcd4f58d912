"""Writes the samples that come from other programs: pyarrow 25, openpyxl 3.1 and xlwt 1.3. Run it in this folder."""
import datetime
import decimal
import uuid
import zipfile

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import xlwt

ROWS = 70
TOWNS = ["Málaga", "Málaga este", "Móra", "", "北京", "北海"]
D = decimal.Decimal

# Each column's Arrow type, its Parquet type, and its value in row i. ParquetTests has the same formulas.
COLUMNS = {
    "flag": (pa.bool_(), "bool", lambda i: i > 20 or i % 3 == 0),
    "i8": (pa.int8(), "int", lambda i: 3 * i - 128),
    "u8": (pa.uint8(), "int", lambda i: 255 - i),
    "i16": (pa.int16(), "int", lambda i: 32767 - 900 * i),
    "u16": (pa.uint16(), "int", lambda i: 65535 - i),
    "i32": (pa.int32(), "int", lambda i: (-1) ** i * (2**31 - 1 - i)),
    "u32": (pa.uint32(), "int", lambda i: 2**32 - 1 - i),
    "i64": (pa.int64(), "int", lambda i: (-1) ** i * (2**52 + i)),
    "u64": (pa.uint64(), "int", lambda i: 2**64 - 1 - i),
    "f16": (pa.float16(), "fixed", lambda i: i / 4),
    "f32": (pa.float32(), "real", lambda i: i / 8 - 3),
    "f64": (pa.float64(), "real", lambda i: i / 7),
    "cents": (pa.decimal128(7, 2), "fixed", lambda i: D(12345 * i - 99999) / 100),
    "fine": (pa.decimal128(38, 30), "fixed", lambda i: D(i - 30) / 10),
    "day": (pa.date32(), "int", lambda i: 1000 * i - 20000),
    "millis": (pa.timestamp("ms"), "int", lambda i: 10**11 * (i - 30) + 1),
    "micros": (pa.timestamp("us", "UTC"), "int", lambda i: 10**14 * (i - 30) + 1500),
    "nanos": (pa.timestamp("ns"), "int", lambda i: 10**17 * (i - 30) + 1500000),
    "time32": (pa.time32("ms"), "int", lambda i: 1000 * i + 1),
    "time64": (pa.time64("us"), "int", lambda i: 10**6 * i + 1000),
    "town": (pa.string(), "bytes", lambda i: TOWNS[i % 6]),
    "bytes": (pa.binary(), "bytes", lambda i: TOWNS[i % 6].encode()),
    "code": (pa.binary(3), "fixed", lambda i: b"%03d" % i),
    "uuid": (pa.uuid(), "fixed", lambda i: uuid.UUID(int=2**127 + i).bytes),
}
ENCODINGS = {
    "PLAIN": "bool int real fixed bytes",
    "RLE": "bool",
    "DELTA_BINARY_PACKED": "int",
    "DELTA_LENGTH_BYTE_ARRAY": "bytes",
    "DELTA_BYTE_ARRAY": "bytes fixed",
    "BYTE_STREAM_SPLIT": "int real fixed",
    "DICTIONARY": "int real fixed bytes",
}


def table(kinds):
    """Each column twice: as it is, and with a null in every seventh row."""
    fields, arrays = [], []
    for name, (arrow, kind, value) in COLUMNS.items():
        for nulls in (False, True) if kind in kinds.split() else ():
            fields.append(pa.field(name + "_null" * nulls, arrow, nullable=nulls))
            arrays.append(pa.array([None if nulls and i % 7 == 3 else value(i) for i in range(ROWS)], arrow))
    return pa.table(arrays, schema=pa.schema(fields))


def write(name, data, **options):
    pq.write_table(data, f"parquet/{name}.parquet", row_group_size=45, write_statistics=False, store_schema=False, **options)


codecs = iter(["none", "snappy", "gzip", "zstd", "lz4", "brotli"] * 3)
for encoding, kinds in ENCODINGS.items():
    for page in "12":
        chosen = {} if encoding == "DICTIONARY" else {"use_dictionary": False, "column_encoding": encoding}
        write(f"{encoding.lower()}-v{page}", table(kinds), data_page_version=page + ".0", compression=next(codecs), **chosen)
write("int96", table("int").select(["millis", "nanos_null"]), use_deprecated_int96_timestamps=True)
write("integer-decimals", table("fixed").select(["cents", "cents_null"]), store_decimal_as_integer=True)
odd = {"list": [[1], []], "struct": [{"a": 1, "b": 2}] * 2, "image": [b"\xff\xd8", b""], "nothing": [None, None], "x": [5, 6]}
pq.write_table(pa.table(odd), "odd-types.parquet")

# One column for each format. The last holds a date, and the others 12345678.125.
FORMATS = ["[Magenta]0.0", "0;[MAGENTA]-0", "[Red]0.0", "[>=100][Magenta]0;0", '0 "days"', "0\\m", "[$€-2] #,##0", "0.00E+00", "0%"]
book, old = openpyxl.Workbook(), xlwt.Workbook()
sheet = old.add_sheet("Sheet")
for k, code in enumerate([*FORMATS, "[Magenta]yyyy-mm-dd"]):
    value = 12345678.125 if k < len(FORMATS) else datetime.date(2020, 1, 2)
    book.active.cell(1, k + 1, value).number_format = code
    sheet.write(0, k, value, xlwt.easyxf(num_format_str=code))
book.save("formats.xlsx")
old.save("formats.xls")

# B is twice A. openpyxl stores no values of formulas, so they are put in as Excel would, but for the last.
book = openpyxl.Workbook()
for row in (1, 2, 3):
    book.active.append([10 * row, f"=A{row}*2"])
book.calculation.fullCalcOnLoad = None
book.save("formulas.xlsx")
with zipfile.ZipFile("formulas.xlsx") as package:
    parts = {name: package.read(name).replace(b"<v></v>", b"<v />") for name in package.namelist()}
with zipfile.ZipFile("formulas.xlsx", "w", zipfile.ZIP_DEFLATED) as package:
    for name, part in parts.items():
        package.writestr(name, part.replace(b"<v />", b"<v>20</v>", 1).replace(b"<v />", b"<v>40</v>", 1))
