//! The `rankfold` command.

fn main() -> std::process::ExitCode {
    rankfold_cli::run()
}
