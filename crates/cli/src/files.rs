//! Files that are written whole or not at all, and never over the input unasked.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::escape;

/// More links in a row than systems follow are a loop.
const MOST_LINKS: usize = 40;

pub fn file_error(path: &Path, problem: impl Display) -> Error {
    let path = escape::terminal(&path.to_string_lossy());
    Error::Data(format!("{path}: {problem}"))
}

/// Whether writing to `output` would replace `input`, by whichever links either is reached.
pub fn would_replace(output: &Path, input: &Path) -> bool {
    let input = if input == "-" {
        "/dev/stdin".as_ref()
    } else {
        input
    };
    match (fs::canonicalize(output), fs::canonicalize(input)) {
        (Ok(output), Ok(input)) => output == input && output.is_file(),
        _ => false,
    }
}

/// Refuses a picture's name before the work of loading is done.
pub fn check_picture_path(path: &Path, input: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let problem = if path != "-" && would_replace(path, input) {
        "this is the input file; give the picture another name"
    } else if ["png", "jpg", "jpeg", "gif", "pdf"]
        .iter()
        .any(|other| extension == *other)
    {
        "pictures are written as SVG; give it a name that ends in .svg"
    } else {
        return Ok(());
    };
    Err(Error::Usage(file_error(path, problem).to_string()))
}

/// Writes `svg` to the file `path`, or to `stdout` for `-`.
pub fn write_picture(path: &Path, svg: &str, stdout: &mut impl Write) -> Result<()> {
    write_file(path, stdout, |file| file.write_all(svg.as_bytes()))
}

/// `path`, and then each name that its symbolic links lead to. The last need not exist.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    std::iter::successors(Some(path.to_owned()), |link| {
        Some(link.parent()?.join(fs::read_link(link).ok()?))
    })
}

/// Where what is written to some path has to go.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(
    not(unix),
    allow(dead_code, reason = "only Unix names its descriptors")
)]
enum Target {
    Stdout,
    Stderr,
    /// A descriptor that the caller has opened, such as `/dev/fd/3`.
    Descriptor,
    File,
}

/// Replacing the file behind an open descriptor would lose what it holds and what follows.
#[cfg(unix)]
fn target(path: &Path) -> Target {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;

    let identity = |file: fs::Metadata| (file.dev(), file.ino());
    let own = fs::metadata(path).map(identity).ok();
    let is_open_as = |descriptor: BorrowedFd<'_>| {
        let file = descriptor
            .try_clone_to_owned()
            .and_then(|owned| File::from(owned).metadata());
        own.is_some() && file.map(identity).ok() == own
    };
    let descriptors = fs::canonicalize("/dev/fd").ok();
    let is_descriptor = |link: PathBuf| {
        link.parent()
            .and_then(|folder| fs::canonicalize(folder).ok())
            == descriptors
    };
    if path == "-" || is_open_as(io::stdout().as_fd()) {
        Target::Stdout
    } else if is_open_as(io::stderr().as_fd()) {
        Target::Stderr
    } else if own.is_some()
        && descriptors.is_some()
        && links(path).take(MOST_LINKS).any(is_descriptor)
    {
        Target::Descriptor
    } else {
        Target::File
    }
}

#[cfg(not(unix))]
fn target(path: &Path) -> Target {
    if path == "-" {
        Target::Stdout
    } else {
        Target::File
    }
}

/// Whether writing to `path` would take the place of a file that exists.
pub fn is_taken(path: &Path) -> bool {
    path.is_file() && target(path) == Target::File
}

/// Writes a file beside `path` and renames it, so that a failure leaves the old one as it was.
/// What is open already, as `/dev/stdout` is, is written through instead.
pub fn write_file(
    path: &Path,
    stdout: &mut impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let result = match target(path) {
        Target::Stdout => content(stdout),
        Target::Stderr => fill(io::stderr(), content),
        Target::Descriptor => File::options()
            .append(true)
            .open(path)
            .and_then(|file| fill(file, content)),
        Target::File => replace(path, content),
    };
    result.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Error::ClosedPipe,
        // The error's own text would name the temporary file.
        io::ErrorKind::NotFound => file_error(path, "cannot write: there is no such folder"),
        io::ErrorKind::TooManyLinks => file_error(path, "cannot write: its links form a loop"),
        kind => file_error(path, format_args!("cannot write: {kind}")),
    })
}

fn fill(
    file: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    content(&mut writer)?;
    writer.flush()
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a named pipe must stay what it is.
        Some(old) if !old.is_file() => return fill(File::create(path)?, content),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // Through a symbolic link, it is the file that is replaced and not the link.
    let end = links(path).take(MOST_LINKS + 1).last();
    let end = end.filter(|end| !end.is_symlink());
    let path = std::path::absolute(end.ok_or(io::ErrorKind::TooManyLinks)?)?;
    let folder = path.parent().ok_or(io::ErrorKind::NotFound)?;
    // `make_in` gives the usual permissions, where `tempfile_in` would make the file private.
    let new = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    let mut has_owner = true;
    if let Some(old) = old {
        // In this order, as a change of owner clears some permissions.
        has_owner = give_owner(new.as_file(), &old)?;
        new.as_file().set_permissions(old.permissions())?;
    }
    fill(new.as_file(), content)?;
    new.as_file().sync_all()?;
    if has_owner {
        new.persist(&path)?;
    } else {
        // Only writing into someone else's file keeps it theirs. The content is complete by now.
        io::copy(&mut File::open(new.path())?, &mut File::create(&path)?)?;
    }
    Ok(())
}

/// Gives `new` the owner and the group of `old`, and returns whether the system allowed that.
#[cfg(unix)]
fn give_owner(new: &File, old: &fs::Metadata) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let own = new.metadata()?;
    if (own.uid(), own.gid()) == (old.uid(), old.gid()) {
        return Ok(true);
    }
    match fchown(new, Some(old.uid()), Some(old.gid())) {
        Ok(()) => Ok(true),
        Err(_) if old.nlink() == 1 => Ok(false),
        // Writing into it would change its other names too, and one may be the input.
        Err(error) => Err(error),
    }
}

#[cfg(not(unix))]
fn give_owner(_: &File, _: &fs::Metadata) -> io::Result<bool> {
    Ok(true)
}
