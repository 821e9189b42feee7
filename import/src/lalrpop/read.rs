//! Reads a file, and hands each comment to the declaration that it belongs to.

use super::grammar::{Reader, Refused};
use super::scan::{Scanned, scan};
use super::syntax::{Extern, File, Header, Match, Rule, Use};
use crate::comments::Unclaimed;
use crate::model::Comments;
use crate::notes::Note;
use crate::source::Span;

pub fn read(text: &str) -> Result<File, Note> {
    let Scanned { tokens, comments } = scan(text, 0)?;
    let first = tokens.first().map_or(0, |(_, span)| span.start);
    let mut file = File::default();
    Reader::whole(text, &mut file, &mut Vec::new()).parse(tokens).map_err(|error| {
        let syntax = Note::error(error.span(), error.to_string());
        error.into_action_error().map_or(syntax, |Refused(note)| note)
    })?;

    let mut comments = Unclaimed::new(text, comments);
    file.first_comments = comments.before(first);
    let mut owners = vec![(file.header.span.start, Owner::Header(&mut file.header))];
    owners.extend(file.uses.iter_mut().map(|it| (it.span.start, Owner::Use(it))));
    owners.extend(file.externs.iter_mut().map(|it| (it.span.start, Owner::Extern(it))));
    owners.extend(file.matches.iter_mut().map(|it| (it.span.start, Owner::Match(it))));
    owners.extend(file.rules.iter_mut().map(|it| (it.span.start, Owner::Rule(it))));
    owners.sort_by_key(|(start, _)| *start);
    owners.into_iter().for_each(|(_, owner)| owner.claim(&mut comments));
    file.last_comments = comments.rest();
    Ok(file)
}

enum Owner<'a> {
    Header(&'a mut Header),
    Use(&'a mut Use),
    Extern(&'a mut Extern),
    Match(&'a mut Match),
    Rule(&'a mut Rule),
}

impl Owner<'_> {
    fn claim(self, comments: &mut Unclaimed) {
        match self {
            Self::Header(header) => header.comments = comments.around(&header.span),
            Self::Use(import) => import.comments = comments.around(&import.span),
            Self::Extern(block) => {
                let first = block.conversions.first().map_or(0, |it| it.span.start);
                let types = block.types.iter().map(|it| it.span.end).filter(|&end| end < first);
                let start = types.max().unwrap_or(block.span.start);
                let entries = block.conversions.iter_mut().map(|it| (&it.span, &mut it.comments));
                block.comments = claim_block(comments, start..block.span.end, entries);
            }
            Self::Match(block) => {
                let entries = block.tiers.iter_mut().flatten();
                let entries = entries.map(|it| (&it.span, &mut it.comments));
                block.comments = claim_block(comments, block.span.clone(), entries);
            }
            Self::Rule(rule) => {
                let entries = rule.alternatives.iter_mut().map(|it| (&it.span, &mut it.comments));
                let Comments { before, after } =
                    claim_block(comments, rule.head.end..rule.span.end, entries);
                rule.comments.before = before;
                match rule.alternatives.last_mut() {
                    Some(last) => last.comments.after.extend(after),
                    None => rule.comments.after = after,
                }
            }
        }
    }
}

/// Gives each entry its comments, and returns those before `span` and after the last entry.
fn claim_block<'a>(
    comments: &mut Unclaimed,
    span: Span,
    entries: impl Iterator<Item = (&'a Span, &'a mut Comments)>,
) -> Comments {
    let mut before = comments.before(span.start);
    before.extend(comments.after(span.start));
    entries.for_each(|(span, own)| *own = comments.around(span));
    Comments { before, after: comments.around(&span).after }
}
