//! Compiling a ruleset's names and stages into a rulebook.

use super::file::{FORMAT, MAX_NAMES, RuleFile, RulesetFile, StageFile, Text};
use super::words::check_spelling;
use crate::content::Content;
use crate::grammar::{Curve, Grammar, Phase, Repetition, Rule, RuleText};
use crate::mission::{AreaKind, Glossary};
use crate::source::{Source, SourceError, unknown_name};
use crate::strategy::{Lexicon, OwnWords, RuleTerms, Rulebook};

/// What a stage's rules may change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remit {
    Shape,
    Objects,
}

/// A rulebook with every file's names in it, and no rules yet.
pub fn empty_book(
    files: &[(&Source, RulesetFile)],
    content: &Content,
    glossary: Glossary,
) -> Result<Rulebook, SourceError> {
    let mut grammar = Grammar::default();
    let mut lexicon = Lexicon::new(
        &mut grammar.vocabulary,
        content,
        files.first().map_or(FORMAT, |(_, top)| top.format),
    );
    for (source, file) in files {
        let is_taken = |tag: &&Text| grammar.vocabulary.is_attribute(&tag.0);
        if let Some(tag) = file.tags.iter().find(is_taken) {
            return Err(tag.error(
                source,
                format!("`{}` already has a meaning in rules", tag.0),
            ));
        }
    }
    lexicon.own = OwnWords::new(&mut grammar.vocabulary, lexicon.template, glossary);
    let is_kind = |name: &str| {
        let mut own = lexicon.own.kinds();
        AreaKind::named(name).is_some() || own.any(|(_, kind)| kind.name == name)
    };
    for (source, file) in files.iter().rev() {
        let classes = file.classes.0.iter().map(|(name, _)| name);
        for (count, name) in file
            .marks
            .iter()
            .chain(&file.non_terminals)
            .chain(classes)
            .enumerate()
        {
            check_spelling(source, name)?;
            if count == MAX_NAMES {
                return Err(name.error(source, format!("too many names: the limit is {MAX_NAMES}")));
            } else if is_kind(&name.0) && !file.marks.contains(name) {
                return Err(name.error(source, format!("`{}` is already a kind of room", name.0)));
            }
        }
        for mark in &file.marks {
            grammar.vocabulary.add_attribute(&mark.0);
        }
        grammar.non_terminals.extend(
            file.non_terminals
                .iter()
                .map(|name| grammar.vocabulary.add_label(&name.0)),
        );
        for (name, members) in &file.classes.0 {
            let mut labels = Vec::new();
            for member in members {
                labels.extend(
                    grammar
                        .vocabulary
                        .labels(&member.0)
                        .map_err(|message| member.error(source, message))?,
                );
                if labels.len() > MAX_NAMES {
                    return Err(member.error(
                        source,
                        format!("too many members: the limit is {MAX_NAMES}"),
                    ));
                }
            }
            if labels.is_empty() {
                return Err(name.error(source, "a class needs at least one member"));
            }
            grammar.vocabulary.add_class(&name.0, labels);
        }
    }
    Ok(Rulebook {
        grammar,
        lexicon,
        terms: Vec::new(),
        shapes: Vec::new(),
        is_on_grid: false,
        rhythm: None,
    })
}

pub fn add_stages(
    book: &mut Rulebook,
    source: &Source,
    files: &[StageFile],
    remit: Remit,
) -> Result<Vec<Phase>, SourceError> {
    let mut stages: Vec<Phase> = Vec::new();
    for file in files {
        if stages.len() == MAX_NAMES {
            return Err(file
                .name
                .error(source, format!("too many stages: the limit is {MAX_NAMES}")));
        }
        if remit == Remit::Objects && matches!(file.run, Repetition::Search(_)) {
            return Err(file.name.error(
                source,
                "`Search` changes passages, so it belongs in `stages`",
            ));
        }
        let mut rules = Vec::new();
        if let Some(name) = &file.reuse {
            let unknown = || {
                name.error(
                    source,
                    unknown_name(
                        "earlier stage",
                        &name.0,
                        stages.iter().map(|stage| &*stage.name),
                    ),
                )
            };
            rules.extend(
                &stages
                    .iter()
                    .find(|stage| stage.name == name.0)
                    .ok_or_else(unknown)?
                    .rules,
            );
        }
        for rule in &file.rules {
            let (rule, terms) = compile(&mut book.grammar, source, rule, remit)?;
            rules.push(book.grammar.add(rule));
            book.terms.push(terms);
        }
        stages.push(Phase {
            name: file.name.0.to_string(),
            run: file.run,
            rules,
        });
    }
    Ok(stages)
}

fn compile(
    grammar: &mut Grammar,
    source: &Source,
    file: &RuleFile,
    remit: Remit,
) -> Result<(Rule, RuleTerms), SourceError> {
    let refuse = |problem: &str| {
        Err(file
            .name
            .error(source, format!("rule \"{}\" {problem}", file.name.0)))
    };
    let sides: Vec<(u32, &Text)> = match &file.replace {
        Some(only) if file.one_of.is_empty() => vec![(1, only)],
        None if file.one_of.iter().any(|(weight, _)| *weight > 0) => file
            .one_of
            .iter()
            .map(|(weight, side)| (*weight, side))
            .collect(),
        _ => return refuse("needs either `replace`, or `one_of` with a weight above 0"),
    };
    if grammar.rules().len() == MAX_NAMES {
        return refuse(&format!("is one too many: the limit is {MAX_NAMES}"));
    } else if grammar.rules().any(|(_, rule)| rule.name == file.name.0) {
        return refuse("has the name of an earlier rule");
    } else if file.depths.is_some_and(|(first, last)| first > last) {
        return refuse("has `depths` that end before they begin");
    }
    let text = RuleText {
        find: &file.find.0,
        unless: file.unless.iter().map(|condition| &*condition.0).collect(),
        replace: sides
            .iter()
            .map(|(weight, side)| (*weight, &*side.0))
            .collect(),
    };
    let mut rule =
        Rule::parse(&file.name.0, &text, &mut grammar.vocabulary).map_err(|(part, error)| {
            file.pattern(part).error_at(
                source,
                error.at,
                format!("in rule \"{}\": {}", file.name.0, error.message),
            )
        })?;
    if remit == Remit::Objects && !rule.edits_attributes_only() {
        return refuse(
            "is an object rule, so it must keep every node and label, and every edge as `..`",
        );
    }
    (rule.at_most, rule.by_progress) = (file.at_most, Curve::new(file.by_progress.clone()));
    let terms = RuleTerms {
        weight: file.weight.unwrap_or(1).into(),
        by_depth: Curve::new(file.by_depth.clone()),
        depths: file.depths.unwrap_or((1, u32::MAX)),
        on: file.on,
        stairways: file.stairways.clone(),
        idea: file.idea.clone(),
        is_inherited: false,
    };
    Ok((rule, terms))
}

pub fn reweigh(
    book: &mut Rulebook,
    source: &Source,
    weights: &[&(Text, u16)],
) -> Result<(), SourceError> {
    for (name, weight) in weights {
        let names = book.grammar.rules().map(|(_, rule)| rule.name.as_str());
        let unknown = || name.error(source, unknown_name("rule", &name.0, names));
        let (rule, _) = book
            .grammar
            .rules()
            .find(|(_, rule)| rule.name == name.0)
            .ok_or_else(unknown)?;
        book.terms[rule.index()].weight = (*weight).into();
    }
    Ok(())
}
