//! The words and punctuation of the DOT language.
//!
//! The DOT crates that are not GPL reject ordinary files (`{a b}`, `007`, `é`) or drop attributes
//! silently.

use crate::source::{Source, SourceError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DotToken {
    /// Unquoted, and so perhaps a keyword.
    Word(String),
    Quoted(String),
    /// One of `{}[]=;,:+`.
    Sign(char),
    Arrow,
    Dash,
    End,
}

pub struct Tokens<'a> {
    source: &'a Source,
    rest: &'a str,
    pub current: DotToken,
    /// Where the current token begins, in bytes.
    pub offset: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source) -> Result<Self, SourceError> {
        let mut tokens = Self {
            source,
            rest: source.text(),
            current: DotToken::End,
            offset: 0,
        };
        tokens.advance()?;
        Ok(tokens)
    }

    pub fn error(&self, message: impl Into<String>) -> SourceError {
        self.source.error_at(self.offset, message)
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(&self.current, DotToken::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    /// Moves past the current token if it is this sign.
    pub fn take(&mut self, sign: char) -> Result<bool, SourceError> {
        let found = self.current == DotToken::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, sign: char) -> Result<(), SourceError> {
        if self.take(sign)? {
            Ok(())
        } else {
            Err(self.expected(&format!("`{sign}`")))
        }
    }

    /// Moves past the current token if it is this keyword.
    pub fn take_keyword(&mut self, keyword: &str) -> Result<bool, SourceError> {
        let found = self.is_keyword(keyword);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// A name or a value, with any quoted text that `+` joins to it.
    pub fn id(&mut self, wanted: &str) -> Result<String, SourceError> {
        let (DotToken::Word(text) | DotToken::Quoted(text)) = &mut self.current else {
            return Err(self.expected(wanted));
        };
        let mut text = std::mem::take(text);
        self.advance()?;
        while self.take('+')? {
            let DotToken::Quoted(more) = &self.current else {
                return Err(self.expected("quoted text"));
            };
            text.push_str(more);
            self.advance()?;
        }
        Ok(text)
    }

    /// The current word, if it begins as a number and goes on as something else, like `1a` or
    /// `1.2.3`.
    pub fn ambiguous_number(&self) -> Option<&str> {
        let DotToken::Word(word) = &self.current else {
            return None;
        };
        let digits = word.strip_prefix('-').unwrap_or(word).replacen('.', "", 1);
        let is_digit = |letter: char| letter.is_ascii_digit();
        (digits.starts_with(is_digit) && !digits.chars().all(is_digit)).then_some(word)
    }

    pub fn expected(&self, wanted: &str) -> SourceError {
        let found = match &self.current {
            DotToken::Word(text) | DotToken::Quoted(text) => {
                format!("`{}`", text.chars().take(40).collect::<String>())
            }
            DotToken::Sign(sign) => format!("`{sign}`"),
            DotToken::Arrow => "`->`".into(),
            DotToken::Dash => "`--`".into(),
            DotToken::End => "the end of the file".into(),
        };
        self.error(format!("expected {wanted}, but found {found}"))
    }

    /// Reads the next token.
    pub fn advance(&mut self) -> Result<(), SourceError> {
        self.skip_comments()?;
        let is_word =
            |letter: char| letter.is_alphanumeric() || "_.".contains(letter) || !letter.is_ascii();
        let rest = self.rest;
        let (token, length) = match rest.chars().next() {
            None => (DotToken::End, 0),
            Some('"') => self.quoted()?,
            Some('<') => self.html()?,
            Some('-') if rest.starts_with("->") => (DotToken::Arrow, 2),
            Some('-') if rest.starts_with("--") => (DotToken::Dash, 2),
            Some(sign) if "{}[]=;,:+".contains(sign) => (DotToken::Sign(sign), 1),
            Some('“' | '”') => return Err(self.error("curly quotes are not DOT; use `\"`")),
            Some(first)
                if is_word(first)
                    || (first == '-'
                        && rest[1..]
                            .starts_with(|next: char| next.is_ascii_digit() || next == '.')) =>
            {
                let ends =
                    |&(_, letter): &(usize, char)| !is_word(letter) || letter.is_whitespace();
                let length = rest
                    .char_indices()
                    .skip(1)
                    .find(ends)
                    .map_or(rest.len(), |(index, _)| index);
                (DotToken::Word(rest[..length].into()), length)
            }
            Some(other) => {
                return Err(self.error(format!("`{other}` is not allowed outside quotes")));
            }
        };
        self.rest = &rest[length..];
        self.current = token;
        Ok(())
    }

    fn skip_comments(&mut self) -> Result<(), SourceError> {
        loop {
            // The last two are left by joining files, and by DOS editors.
            self.rest = self.rest.trim_start_matches(|letter: char| {
                letter.is_whitespace() || "\u{feff}\u{1a}".contains(letter)
            });
            self.offset = self.source.text().len() - self.rest.len();
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.rest = self.rest.split_once('\n').map_or("", |(_, after)| after);
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest = comment
                    .split_once("*/")
                    .ok_or_else(|| self.error("this comment is never closed"))?
                    .1;
            } else {
                return Ok(());
            }
        }
    }

    fn quoted(&self) -> Result<(DotToken, usize), SourceError> {
        let mut text = String::new();
        let mut letters = self.rest.char_indices().skip(1);
        while let Some((index, letter)) = letters.next() {
            match letter {
                '"' => return Ok((DotToken::Quoted(text), index + 1)),
                '\\' => match letters.next() {
                    Some((_, '\n')) | None => {}
                    Some((_, escaped @ ('"' | '\\'))) => text.push(escaped),
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(letter),
            }
        }
        Err(self.error("this quote is never closed"))
    }

    fn html(&self) -> Result<(DotToken, usize), SourceError> {
        let mut depth = 0;
        let closes = |byte| {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            depth == 0
        };
        let end = self
            .rest
            .bytes()
            .position(closes)
            .ok_or_else(|| self.error("this `<` is never closed"))?;
        Ok((DotToken::Quoted(self.rest[1..end].into()), end + 1))
    }
}
