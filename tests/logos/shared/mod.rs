//! Tests that `compat` also runs against logos, which shows that they state its behaviour.

mod callbacks;
mod enums;
mod lexer;

fn tokens<'s, T>(source: &'s <T as logos::Logos<'s>>::Source) -> Vec<Result<T, T::Error>>
where
    T: logos::Logos<'s, Extras: Default>,
{
    T::lexer(source).collect()
}
