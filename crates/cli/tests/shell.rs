//! `rankfold shell`, driven as a script drives it.

mod common;

use std::fs;
use std::io::{BufRead, BufReader, Write};

use common::{Run, SAMPLE, command, run};
use serde_json::json;
use tempfile::TempDir;

const TABLE: &str = "name,x\np,1\nq,2\nr,4\n";

/// A folder with `in.csv` in it.
struct Folder(TempDir);

impl Folder {
    fn with(table: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path("in.csv"), table).unwrap();
        folder
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `@` in the script stands for this folder.
    fn shell(&self, script: &str) -> Run {
        let args = ["shell", &self.path("in.csv"), "-c", "2", "--json"];
        run(&args, script.replace('@', &self.path("")))
    }
}

#[test]
fn edits_change_the_answers() {
    let script = "stats 0..3\nset 0 8\ninsert 3 16\nremove 1\npush NA\r\n\n# both\nstats\nstats 1..3\nquit\nstats";
    let answers = Folder::with(TABLE).shell(script).json();
    assert_eq!(
        Vec::from_iter(answers.iter().map(|a| &a["sum"])),
        [7.0, 28.0, 20.0]
    );
    assert_eq!(answers[1]["missing"], 1);
}

#[test]
fn a_bad_command_changes_nothing_and_the_shell_goes_on() {
    let folder = Folder::with(TABLE);
    let untouched = folder.shell("stats").stdout;
    for bad in [
        "set 3 1",
        "set 0 x",
        "set 0 1,234",
        "set 0",
        "insert 4 1",
        "remove 3",
        "remove -1",
        "push 1 2",
        "stats 0..4",
        "stats 2..1",
        "explain 9..",
        "save",
        "save @no/out.csv",
        "sort",
    ] {
        let run = folder.shell(&format!("{bad}\nstats\n"));
        assert_eq!((run.code, &run.stdout), (1, &untouched), "{bad}");
        assert!(run.stderr.starts_with("error: line 1: "), "{}", run.stderr);
    }
}

#[test]
fn each_answer_comes_before_the_next_command_is_read() {
    let mut child = command(&["shell", SAMPLE, "--json"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "stats 0..5").unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert!(answer.unwrap().unwrap().starts_with("{\"count\":5,"));
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_saved_column_is_read_back_as_it_was() {
    for name in [
        "x",
        "2024",
        "a, \"\"b\"\"; c",
        "# of items",
        "NA",
        "=1+1",
        "-",
        "10 Yr",
        "Total",
    ] {
        let folder = Folder::with(&format!("name,\"{name}\"\n1,1.234\n2,\n3,-inf\n"));
        let before =
            folder.shell("push 0.30000000000000004\nsave @my out.csv\nstats 0..2\nstats 2..");
        let args = [
            "stats",
            &folder.path("my out.csv"),
            "--json",
            "--rows=0..2",
            "--rows=2..",
        ];
        let mut after = run(&args, "").json();
        for answer in &mut after {
            answer
                .as_object_mut()
                .unwrap()
                .retain(|key, _| key != "median" && key != "column");
        }
        assert_eq!(after, before.json(), "{name}");
        assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 2);
    }
}

#[test]
fn a_saved_name_is_never_a_formula() {
    let folder = Folder::with("name,=1+1\np,1\n");
    folder.shell("save @out.csv").ok();
    assert_eq!(folder.read("out.csv"), "\"'=1+1\"\n1.0\n");
}

#[test]
fn the_input_is_replaced_only_when_forced() {
    let folder = Folder::with(TABLE);
    folder
        .shell("save @./in.csv")
        .fails(1, &["input", "--force"]);
    assert_eq!(folder.read("in.csv"), TABLE);
    folder.shell("remove 0\nsave --force @in.csv").ok();
    assert_eq!(folder.read("in.csv"), "\"x\"\n2.0\n4.0\n");
}

#[cfg(unix)]
#[test]
fn a_link_does_not_hide_the_input() {
    let folder = Folder::with(TABLE);
    std::os::unix::fs::symlink(folder.path("in.csv"), folder.path("soft.csv")).unwrap();
    fs::hard_link(folder.path("in.csv"), folder.path("hard.csv")).unwrap();
    folder.shell("save @soft.csv").fails(1, &["input"]);
    folder.shell("save @hard.csv").ok();
    run(
        &[
            "plot",
            &folder.path("in.csv"),
            "-o",
            &folder.path("soft.csv"),
        ],
        "",
    )
    .fails(2, &["input"]);
    assert_eq!(folder.read("in.csv"), TABLE);
}

#[cfg(unix)]
#[test]
fn saving_through_a_dangling_link_makes_its_target() {
    let folder = Folder::with(TABLE);
    for (link, target) in [("a", "b"), ("b", "new.csv"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    folder.shell("save @a").ok();
    assert_eq!(folder.read("new.csv"), "\"x\"\n1.0\n2.0\n4.0\n");
    folder.shell("save @loop").fails(1, &["form a loop"]);
    for link in ["a", "b", "loop"] {
        assert!(fs::read_link(folder.path(link)).is_ok());
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_owner_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    let folder = Folder::with(TABLE);
    let path = folder.path("out.csv");
    fs::write(&path, "old").unwrap();
    // Only the superuser may give a file away; for others this tests the permissions.
    let _ = chown(&path, Some(1234), Some(5678));
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    let access = || fs::metadata(&path).map(|file| (file.uid(), file.gid(), file.mode()));
    let before = access().unwrap();
    folder.shell("save @out.csv").ok();
    assert!(access().unwrap() == before && folder.read("out.csv").ends_with("4.0\n"));
}

#[test]
fn explain_covers_the_range_without_gaps() {
    let answer = &run(&["shell", SAMPLE, "--json"], "explain 100..1900").json()[0];
    let mut row = 100;
    for segment in answer["segments"].as_array().unwrap() {
        assert_eq!(segment["ranks"][0], row);
        row = segment["ranks"][1].as_u64().unwrap();
    }
    assert_eq!(row, 1900);
}

#[test]
fn help_names_every_command() {
    for help in [
        run(&["shell", SAMPLE], "help"),
        run(&["shell", "--help"], ""),
    ] {
        for name in [
            "stats",
            "explain",
            "set I X",
            "insert I X",
            "remove I",
            "push X",
            "show",
            "undo",
            "save FILE",
        ] {
            assert!(help.ok().contains(name));
        }
    }
}

#[test]
fn undo_takes_back_each_edit_in_turn() {
    let edits = ["set 0 8", "insert 1 NA", "remove 2", "push inf"];
    let forth = edits.map(|edit| format!("show\n{edit}\n")).concat();
    let shown = Folder::with(TABLE)
        .shell(&(forth + "show 3\n" + &"undo\nshow\n".repeat(4)))
        .json();
    assert_eq!(
        shown[3],
        json!({"rows": [0, 3], "values": [8.0, null, 4.0]})
    );
    assert_eq!(shown[4], json!({"rows": [3, 4], "values": ["inf"]}));
    assert!(shown[..4].iter().eq(shown[5..].iter().rev()));
    Folder::with(TABLE).shell("undo").fails(1, &["no edit"]);
}

#[test]
fn the_shell_says_when_it_ends_with_edits_unsaved() {
    for (script, is_unsaved) in [
        ("push 1", true),
        ("push 1\nundo", false),
        ("push 1\nsave @out.csv", false),
        ("push 1\nsave @out.csv\nundo", true),
        ("push 1\nsave @out.csv\nundo\npush 2\nquit", true),
    ] {
        let run = Folder::with(TABLE).shell(script);
        assert_eq!(
            (run.code, run.stderr.contains("not saved")),
            (0, is_unsaved),
            "{script}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_log_that_is_open_for_the_output_keeps_what_it_holds() {
    for (line, written) in [
        (
            "echo 'save /dev/stdout' | \"$0\" shell in.csv >> log",
            "\"x\"\n1.0\n",
        ),
        (
            "echo 'save /dev/stderr' | \"$0\" shell in.csv 2>> log",
            "\"x\"\n1.0\n",
        ),
        (
            "echo 'save /dev/fd/3' | \"$0\" shell in.csv 3>> log",
            "\"x\"\n1.0\n",
        ),
        ("\"$0\" plot in.csv -o /dev/stdout >> log", "<svg"),
        (
            "{ echo before; \"$0\" plot in.csv -o /dev/stdout; } > log",
            "<svg",
        ),
    ] {
        let folder = Folder::with(TABLE);
        fs::write(folder.path("log"), "before\n").unwrap();
        let mut shell = std::process::Command::new("sh");
        shell
            .args(["-c", line, env!("CARGO_BIN_EXE_rankfold")])
            .current_dir(folder.path(""));
        assert!(shell.status().unwrap().success(), "{line}");
        assert!(
            folder
                .read("log")
                .starts_with(&format!("before\n{written}")),
            "{line}"
        );
    }
}
