//! Stage 1, bytes: unpacks gzip, and turns away the formats that a file's first bytes give away.

mod gzip;

use std::io::{self, Cursor, Read};

use crate::error::{ErrorKind, Result};
use crate::format::Format;

const PROBE_BYTES: u64 = 4096;

const SIGNATURES: [(&[u8], Format); 11] = [
    (b"PK\x03\x04", Format::Workbook),
    (b"\xd0\xcf\x11\xe0", Format::Workbook),
    (gzip::SIGNATURE, Format::Compressed),
    (b"BZh91AY&SY", Format::Compressed),
    (b"\x28\xb5\x2f\xfd", Format::Compressed),
    (b"\xfd7zXZ", Format::Compressed),
    (b"\xff\xfe\0\0", Format::Utf32),
    (b"\0\0\xfe\xff", Format::Utf32),
    (b"%PDF-", Format::Pdf),
    (b"PAR1\x15", Format::Parquet),
    (b"SQLite format 3", Format::Database),
];

/// A stream whose first bytes have been read ahead, to be looked at.
pub struct Probed<'a> {
    pub probe: Vec<u8>,
    rest: Box<dyn Read + 'a>,
}

impl<'a> Probed<'a> {
    pub fn new(mut input: impl Read + 'a) -> io::Result<Self> {
        let mut probe = Vec::new();
        input.by_ref().take(PROBE_BYTES).read_to_end(&mut probe)?;
        let rest = Box::new(input);
        Ok(Self { probe, rest })
    }

    /// The whole stream, from its start.
    pub fn rewound(self) -> impl Read + 'a {
        Cursor::new(self.probe).chain(self.rest)
    }
}

/// The bytes of the table in `input`, or what the file is instead.
pub fn unpack<'a>(input: impl Read + 'a) -> Result<Probed<'a>> {
    let mut bytes = Probed::new(input)?;
    // Once only: a file can be made that unpacks to itself.
    if bytes.probe.starts_with(gzip::SIGNATURE) {
        bytes = Probed::new(gzip::Unpacked::new(bytes.rewound()))?;
    }
    match SIGNATURES.iter().find(|(s, _)| bytes.probe.starts_with(s)) {
        Some(&(_, format)) => Err(ErrorKind::NotATable(format).into()),
        None => Ok(bytes),
    }
}
