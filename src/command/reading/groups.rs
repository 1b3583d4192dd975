//! A group as an argument, with the way in which its elements are written.

use serde_json::Value;

use crate::command::answer::Answer;
use crate::command::definition::CommandOption;
use crate::command::failure::{Failure, Outcome};
use crate::command::request::{Request, items_of, text_of};
use crate::group::{FreeWord, Permutation, PermutationGroup, Presentation};
use crate::prelude::*;

pub(in crate::command) const COSETS: CommandOption = CommandOption {
    name: "cosets",
    value: "N",
    help: "For a presentation, the most cosets to hold at once; 2^20 by default",
};

/// An earlier point, and the generator that moves it here.
type Origin = Option<(usize, usize)>;

pub(in crate::command) struct GivenGroup {
    pub(in crate::command) group: PermutationGroup,
    /// If it was presented, it acts on itself, and each point but 1 has an origin.
    words: Option<(Presentation, Vec<Origin>)>,
}

pub(in crate::command) fn permutation(text: &str) -> Outcome<Permutation> {
    text.parse().map_err(|error| Failure::in_text(error, text))
}

impl GivenGroup {
    pub(in crate::command) fn new(request: &Request, arg: &Value) -> Outcome<Self> {
        let text = arg.as_str().unwrap_or_default();
        let in_text = |error| Failure::in_text(error, text);
        if let Some(presentation) = Presentation::in_text(text) {
            let presentation = presentation.map_err(in_text)?;
            request.echo.record(text, &"the presented groups", &|| presentation.to_string());
            return Self::presented(request, presentation);
        }
        if text.contains('D') && !text.contains("Dic") {
            request.note("Dn is taken to be the symmetries of an n-gon, of order 2n");
        }
        let group = match is_list(arg) {
            true => {
                let generators = items_of(arg)?
                    .iter()
                    .map(|text| permutation(text))
                    .collect::<Outcome<Vec<_>>>()?;
                request.timed(|| PermutationGroup::new(&generators))
            }
            false => request.timed(|| text.parse()).map_err(in_text)?,
        };
        request.echo.record(text, &"the permutation groups", &|| group.to_string());
        Ok(Self { group, words: None })
    }

    fn presented(request: &Request, presentation: Presentation) -> Outcome<Self> {
        let limit =
            request.option(COSETS.name)?.map(|limit| request.count(&limit.into())).transpose()?;
        let (group, order) = request.timed(|| {
            presentation.coset_action_with(
                &[],
                limit.unwrap_or(Presentation::COSETS),
                &request.monitor,
            )
        })?;
        let (mut origins, mut reached, mut next) = (vec![None; order + 1], vec![1], 0);
        while let Some(&point) = reached.get(next) {
            for (index, image) in group.generators().iter().map(|g| g.image(point)).enumerate() {
                if image != 1 && origins[image].is_none() {
                    origins[image] = Some((point, index));
                    reached.push(image);
                }
            }
            next += 1;
        }
        Ok(Self { group, words: Some((presentation, origins)) })
    }

    pub(in crate::command) fn is_presented(&self) -> bool {
        self.words.is_some()
    }

    pub(in crate::command) fn element(&self, text: &str) -> Outcome<Permutation> {
        let Some((presentation, _)) = &self.words else { return permutation(text) };
        let word = presentation.word(text).map_err(|error| Failure::in_text(error, text))?;
        Ok(word.evaluate(self.group.generators(), &())?)
    }

    /// Another group, whose generators are written as this one's elements are.
    pub(in crate::command) fn subgroup(
        &self,
        request: &Request,
        arg: &Value,
    ) -> Outcome<PermutationGroup> {
        if self.words.is_none() {
            return Ok(Self::new(request, arg)?.group);
        }
        let inside = arg
            .as_str()
            .and_then(|text| text.trim().strip_prefix(['<', '⟨'])?.strip_suffix(['>', '⟩']));
        let texts = items_of(&inside.map_or_else(|| arg.clone(), Value::from))?;
        let generators =
            texts.iter().map(|text| self.element(text)).collect::<Outcome<Vec<_>>>()?;
        Ok(request.timed(|| PermutationGroup::new(&generators)))
    }

    /// Cycles, or a shortest word without inverses.
    pub(in crate::command) fn print(&self, g: &Permutation) -> String {
        let Some((presentation, origins)) = &self.words else { return g.to_string() };
        let path = std::iter::successors(origins[g.image(1)], |&(point, _)| origins[point]);
        presentation.spell(&path.fold(FreeWord::default(), |word, (_, index)| {
            FreeWord::generator(index).compose(&word)
        }))
    }

    pub(in crate::command) fn list(&self, elements: &[Permutation]) -> Answer {
        Answer::list(elements.iter().map(|g| self.print(g)))
    }

    /// All the elements, if there are at most `limit`: by their orders, or as words by their lengths.
    pub(in crate::command) fn elements(&self, limit: u64) -> Outcome<Vec<Permutation>> {
        crate::Limits::require(
            "the order of the group",
            self.group.order().to_u64().unwrap_or(u64::MAX),
            limit,
        )?;
        let mut elements = self.group.sorted_elements();
        if let Some((_, origins)) = &self.words {
            let length = |g: &Permutation| {
                std::iter::successors(origins[g.image(1)], |&(point, _)| origins[point]).count()
            };
            crate::base::small::Arrange::arrange_by(&mut elements[..], |g, h| {
                (length(g), self.print(g)).cmp(&(length(h), self.print(h)))
            });
        }
        Ok(elements)
    }
}

/// Whether an argument lists permutations, rather than naming a group.
fn is_list(arg: &Value) -> bool {
    let is_name = |text: &str| {
        text.trim_start_matches([' ', '('])
            .starts_with(|c: char| c.is_uppercase() || "<⟨".contains(c))
    };
    !text_of(arg).is_ok_and(|text| is_name(&text))
}
