//! The program's account of itself for a shell and for `man`.

use std::io;

use clap::builder::{PossibleValuesParser, Resettable};
use clap::{Arg, Command};
use clap_complete::Shell;
use clap_mangen::Man;

use super::values::{DIFFICULTIES, EXITS, STRATEGIES};
use crate::generator::built_in_names;
use crate::strategy::evolve::Objective;

pub fn completions(shell: Shell, program: Command) -> Vec<u8> {
    let mut program = program.mut_subcommands(|command| {
        let name = command.get_name().to_owned();
        command.mut_args(|argument| with_words(&name, argument))
    });
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "keydelve", &mut script);
    script
}

/// These take more than their words, such as a file or a range, so only the copy for completions
/// lists them.
fn with_words(command: &str, argument: Arg) -> Arg {
    let words: Vec<&'static str> = match (command, argument.get_id().as_str()) {
        (_, "ruleset" | "against") | ("rulesets" | "lab", "name") => built_in_names().collect(),
        (_, "difficulty") => DIFFICULTIES.map(|(name, _)| name).into(),
        (_, "strategy") => STRATEGIES.map(|(name, _)| name).into(),
        (_, "exits") => EXITS.map(|(name, _)| name).into(),
        (_, "objectives") => Objective::NAMED.map(|(name, _)| name).into(),
        _ => return argument,
    };
    argument.value_parser(PossibleValuesParser::new(words))
}

/// One page, with a section for each command. Options that commands share have a section of their
/// own.
pub fn page(program: Command) -> io::Result<Vec<u8>> {
    let program = program.disable_help_subcommand(true);
    let mut page = Vec::new();
    let top = Man::new(program.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_options_section(&mut page)?;
    let mut shared: Vec<(&str, Vec<&Arg>)> = Vec::new();
    for command in program.get_subcommands() {
        let mut about = command
            .get_about()
            .map(|about| format!("{about}."))
            .unwrap_or_default();
        let mut headings: Vec<&str> = command
            .get_arguments()
            .filter_map(Arg::get_help_heading)
            .collect();
        headings.dedup();
        for heading in headings {
            about += &format!(" See also {}.", heading.to_uppercase());
            if shared.iter().all(|(known, _)| *known != heading) {
                shared.push((heading, under(Some(heading), command)));
            }
        }
        page.extend(
            section(
                &format!("keydelve {}", command.get_name()),
                &about,
                &under(None, command),
            )?
            .bytes(),
        );
    }
    for (heading, options) in shared {
        page.extend(
            section(
                &heading.to_uppercase(),
                "For the commands above that name this section.",
                &options,
            )?
            .bytes(),
        );
    }
    top.render_extra_section(&mut page)?;
    Ok(String::from_utf8_lossy(&page)
        .replace(".SH EXTRA", ".SH EXAMPLES\n.nf")
        .into_bytes())
}

fn under<'a>(heading: Option<&str>, command: &'a Command) -> Vec<&'a Arg> {
    command
        .get_arguments()
        .filter(|argument| argument.get_help_heading() == heading)
        .collect()
}

fn section(title: &str, about: &str, options: &[&Arg]) -> io::Result<String> {
    // Options that are copied out of their command may not refer to those that are left behind.
    let alone = |&option: &&Arg| {
        option
            .clone()
            .help_heading(None)
            .conflicts_with(Resettable::Reset)
    };
    let command = Command::new("keydelve")
        .disable_help_flag(true)
        .args(options.iter().map(alone));
    let mut text = Vec::new();
    Man::new(command).render_options_section(&mut text)?;
    let text = String::from_utf8_lossy(&text);
    let list = text
        .split_once(".SH OPTIONS\n")
        .map_or("", |(_, list)| list);
    Ok(format!(".SH \"{title}\"\n{about}\n{list}"))
}
