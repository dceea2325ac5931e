fn main() -> std::process::ExitCode {
    keydelve::run_command_line()
}
