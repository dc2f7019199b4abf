//! Gzip, other quoting, and text that is not a table.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use rankfold_table::{ErrorKind, MAX_LINE_BYTES, Options};

use crate::support::{assert_reads, assert_refused, read, values_with};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_unpacked_to_its_last_member() {
    let wide = Vec::from_iter("x\n1\n2\n".encode_utf16().flat_map(u16::to_le_bytes));
    for file in [
        gzip(b"x\n1\n2\n"),
        [gzip(b"x\n1\n"), gzip(b"2\n")].concat(),
        gzip(&wide),
        [gzip(b"x\n1\n2\n"), vec![0]].concat(),
        [gzip(b"x\n1\n"), vec![0; 9], gzip(b"2\n"), vec![0; 100_000]].concat(),
    ] {
        assert_eq!(read(file, None).0, [Some(1.0), Some(2.0)]);
    }
    assert_refused(gzip(&gzip(b"x\n1\n")), None, &["compressed"]);
    assert_refused(gzip(b"[1, 2]"), None, &["JSON"]);
}

#[test]
fn damaged_gzip_never_gives_part_of_a_table() {
    let whole = gzip(b"x\n1\n2\n3\n");
    for len in 2..whole.len() {
        assert_refused(&whole[..len], None, &["DamagedGzip"]);
    }
    assert_refused([&whole[..], b"\0\0more"].concat(), None, &["DamagedGzip"]);
    let mut flipped = whole.clone();
    flipped[whole.len() - 6] ^= 1;
    assert_refused(flipped, None, &["DamagedGzip"]);
}

#[test]
fn gzip_of_an_endless_line_is_refused_at_the_limit() {
    const UNPACKED: usize = 1 << 16;
    let member = gzip(&[b'7'; UNPACKED]);
    let members = 4 * MAX_LINE_BYTES / UNPACKED;
    let mut file = io::Cursor::new(member.repeat(members));
    let error = rankfold_table::read(&mut file, &Options::default()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::LongLine));
    assert!(file.position() < (member.len() * members / 2) as u64);
}

#[test]
fn json_is_no_table_however_it_is_laid_out() {
    for file in [
        "[1.5, 2.5]",
        "\u{feff} [\n 1,\n null\n]\n",
        "[[1,2],\n[3,4]]",
        "[1,2]\n[3,4]\n",
        "{\n  \"a\\\"\": [1]\n}",
        "[\"a\", 1]",
        "[]",
    ] {
        assert_refused(file, None, &["JSON"]);
    }
    assert_refused(format!("[{}1]", "-1.5e3, ".repeat(9000)), None, &["JSON"]);
    for file in [
        "[s],[V]\n1,2\n",
        "[1] 2\n",
        "[2024-01-13],2\n",
        "[Data]\nn,x\n1,2\n",
    ] {
        assert_reads(file, Some("2"), &[2.0], "");
    }
}

#[test]
fn the_quote_and_an_escape_can_be_chosen() {
    let single = |options: &mut Options| options.quote = Some(b'\'');
    for file in [
        "'n','it''s'\n'a, 5\"','1'\n'b\n7',2\n",
        "n 'it''s'\n'a 7' 1\n'b' 2\n",
    ] {
        assert_eq!(values_with(file, "it's", single), [1.0, 2.0]);
    }
    let backslash = |options: &mut Options| options.escape = Some(b'\\');
    for file in [
        "n,x\n\"a \\\", 7\",1\n\"b\\\\\",2\n",
        "n,x\na\\,7,1\nb\\\\,2\n",
    ] {
        assert_eq!(values_with(file, "x", backslash), [1.0, 2.0]);
    }
}
