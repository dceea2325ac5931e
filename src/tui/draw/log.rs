//! Laying messages out: a paragraph for each turn, with repeats folded into a count.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::words::narrate::Message;

/// What was said in a turn, or in several turns running that all said the same.
pub struct Paragraph {
    sentences: Vec<(Ink, String)>,
    times: usize,
    /// The last turn that said it.
    pub turn: usize,
}

pub fn paragraphs(messages: &[Message]) -> Vec<Paragraph> {
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for said in messages.chunk_by(|a, b| a.turn == b.turn) {
        let mut sentences = Vec::new();
        for copies in said.chunk_by(|a, b| a.text == b.text) {
            let Message { ink, text, .. } = &copies[0];
            sentences.push((
                *ink,
                if copies.len() > 1 {
                    format!("{text} (x{})", copies.len())
                } else {
                    text.clone()
                },
            ));
        }
        match paragraphs.last_mut() {
            Some(last) if last.sentences == sentences => {
                last.times += 1;
                last.turn = said[0].turn;
            }
            _ => paragraphs.push(Paragraph {
                sentences,
                times: 1,
                turn: said[0].turn,
            }),
        }
    }
    paragraphs
}

/// The paragraphs, broken between words. Those before turn `dim_before` are dimmed.
pub fn lines(
    paragraphs: &[Paragraph],
    width: usize,
    dim_before: usize,
    theme: &Theme,
) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for paragraph in paragraphs {
        let mut sentences = paragraph.sentences.clone();
        if paragraph.times > 1 {
            sentences.push((Ink::Dim, format!("({} times)", paragraph.times)));
        }
        let mut line = Line::default();
        let last = sentences.len() - 1;
        for (index, (ink, text)) in sentences.into_iter().enumerate() {
            // The last sentence is kept whole where that takes no more lines than breaking it.
            if index == last && text.width() <= width && line.width() + text.width() > width {
                lines.push(std::mem::take(&mut line));
            }
            let ink = if paragraph.turn < dim_before {
                Ink::Dim
            } else {
                ink
            };
            for word in text.split_whitespace() {
                if line.width() > 0 && line.width() + word.width() > width {
                    lines.push(std::mem::take(&mut line));
                }
                line.push_span(theme.span(ink, format!("{word} ")));
            }
        }
        lines.push(line);
    }
    lines
}
