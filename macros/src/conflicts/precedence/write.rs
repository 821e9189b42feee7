//! Turns the levels of an [`Assignment`] into edits of the source.

use tightlr_tables::explain::Fixity;
use tightlr_tables::grammar::Associativity;
use tightlr_tables::{TerminalId, ascending};

use super::assign::{Assignment, Mark};
use super::ladder::Position;
use crate::conflicts::edit::{self, Edit, Place, make};
use crate::syntax::Reference;

/// A precedence line that is new, or what a declared one gains.
struct Line {
    position: Position,
    members: Vec<Reference>,
    associativity: Associativity,
    /// The shapes of the operators whose first token is on it.
    fixities: Vec<Fixity>,
}

pub fn edits(assignment: &Assignment) -> Vec<Edit> {
    let subject = assignment.survey.subject;
    let (lowered, declared) = (subject.built.lowered, assignment.ladder.lines);
    let positions =
        assignment.tokens.iter().flatten().chain(assignment.marks.iter().map(|it| &it.position));
    let mut lines: Vec<_> =
        ascending(positions.copied()).into_iter().map(|it| line(assignment, it)).collect();
    let marks: Vec<_> = (assignment.marks.iter())
        .map(|mark| Edit::Prec(mark.place.clone(), level_name(assignment, mark, &mut lines)))
        .collect();

    let (new, old): (Vec<_>, Vec<_>) = lines.into_iter().partition(|it| it.position.rank.is_some());
    let mut edits = Vec::new();
    for gap in merged(new).chunk_by(|a, b| a.position.line() == b.position.line()) {
        let lines =
            gap.iter().map(|it| make::level(it.associativity, it.members.clone())).collect();
        edits.push(Edit::AddLevels { before: gap[0].position.line(), lines });
    }
    for Line { position, members, associativity, .. } in old {
        let level = &declared[position.line()];
        if !members.is_empty() || associativity != level.associativity {
            let members = [level.members.clone(), members].concat();
            edits.push(Edit::ChangeLevel(position.line(), make::level(associativity, members)));
        }
    }
    edits.extend(marks);
    let shifts = assignment
        .shifts
        .iter()
        .filter_map(|clash| Some((Place::of(subject.site_of(clash)?), clash.terminal)));
    edits.extend(edit::prefer_shifts(lowered.scope, shifts));
    edits
}

fn line(assignment: &Assignment, position: Position) -> Line {
    let Assignment { survey, ladder, .. } = assignment;
    let scope = survey.subject.built.lowered.scope;
    let is_new_here = |&terminal: &TerminalId| {
        assignment.tokens[terminal.index()] == Some(position)
            && scope.terminal_level(terminal).is_none()
    };
    let mut tokens: Vec<_> = TerminalId::all(assignment.tokens.len()).filter(is_new_here).collect();
    // The `?` goes before the `:`.
    tokens = [true, false]
        .map(|leads| {
            tokens
                .iter()
                .copied()
                .filter(|&it| survey.role(it).is_some() == leads)
                .collect::<Vec<_>>()
        })
        .concat();
    let roles = tokens.iter().filter_map(|it| survey.roles[it.index()].as_ref());
    let tie = assignment.ties.iter().find(|tie| tie.0 == position).map(|tie| tie.1);
    let associativity = match (tie, position.rank) {
        (Some(rank), _) => ladder.associativity(position, rank),
        (None, None) => ladder.lines[position.line()].associativity,
        (None, Some(_)) => Associativity::Unspecified,
    };
    Line {
        position,
        fixities: roles.map(|(operator, _)| operator.fixity).collect(),
        members: tokens.iter().map(|&terminal| make::token(scope, terminal)).collect(),
        associativity,
    }
}

/// What to write in a `#[prec]`. A level that has no fitting member gets a name.
fn level_name(assignment: &Assignment, mark: &Mark, lines: &mut [Line]) -> Reference {
    let scope = assignment.survey.subject.built.lowered.scope;
    if let Some(lead) = mark.lead.filter(|it| assignment.tokens[it.index()] == Some(mark.position))
    {
        return make::token(scope, lead);
    }
    let is_name = |member: &&Reference| scope.meaning(member, &[]).is_none();
    let Some(rank) = mark.position.rank else {
        let members = &assignment.ladder.lines[mark.position.line()].members;
        return members.iter().find(is_name).unwrap_or(&members[0]).clone();
    };
    let name = Reference::Name(make::unused_name(scope, &format!("{rank:?}"), "Level"));
    let line = lines.iter_mut().find(|line| line.position == mark.position);
    if let Some(line) = line.filter(|line| !line.members.iter().any(|it| is_name(&it))) {
        line.members.insert(0, name.clone());
    }
    name
}

/// Joins neighbouring lines whose order decides nothing: two with only prefix operators, or two
/// with only postfix operators.
fn merged(lines: Vec<Line>) -> Vec<Line> {
    let is_postfix = |line: &Line| {
        line.fixities.len() == line.members.len()
            && line.fixities.iter().all(|&fixity| fixity == Fixity::Postfix)
            && line.associativity == Associativity::Unspecified
    };
    let is_prefix =
        |line: &Line| line.fixities.is_empty() && line.associativity == Associativity::Unspecified;
    let mut merged: Vec<Line> = Vec::new();
    for line in lines {
        match merged.last_mut().filter(|last| last.position.line() == line.position.line()) {
            Some(last)
                if is_prefix(last) && is_prefix(&line) || is_postfix(last) && is_postfix(&line) =>
            {
                last.members.extend(line.members);
                last.fixities.extend(line.fixities);
            }
            _ => merged.push(line),
        }
    }
    merged
}
