//! The vectors that a file stands for, whether it holds a fiducial, a frame or an exact solution.
//!
//! These are for further work. A verdict on the file itself comes from [`check`](crate::check()).

use num_complex::Complex;
use sic_files::Content;
use weyl_heisenberg::{Fiducial, Frame, Group, Monitor};

use crate::exact_orbit::evaluate_orbit;
use crate::limits::check_digits;
use crate::{Error, Result};

/// The fiducial that a file holds. An exact solution is evaluated to `digits`.
///
/// A multiplet gives its [first Clifford orbit](evaluate_orbit), whose digits beyond `f64` come
/// from Newton's method. A frame gives its first vector if it is that vector's [Weyl-Heisenberg
/// orbit](sic_verify::match_orbit), and is an error if not. The result is no verdict on the file:
/// see [`check`](crate::check()).
///
/// ```
/// use sic_povm::{Content, Monitor, NamedSic};
///
/// let frame = NamedSic::Hesse.frame(None)?;
/// let first = frame.vectors()[0].clone();
/// assert_eq!(sic_povm::fiducial_of(Content::Frame(frame), 17, &Monitor::new())?, first);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn fiducial_of(content: Content, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    match content {
        Content::Fiducial(fiducial) => Ok(fiducial),
        Content::Exact(solution) => {
            check_digits(digits)?;
            Ok(solution.evaluate(digits, monitor)?)
        }
        Content::Multiplet(multiplet) => evaluate_orbit(&multiplet, None, digits, monitor),
        Content::Frame(frame) => fiducial_of_frame(&frame, monitor),
        _ => Err(Error::Unsuitable(
            "this kind of content has no fiducial vector".to_owned(),
        )),
    }
}

/// Refuses a fiducial of another group, before work that holds only for the Weyl-Heisenberg group.
///
/// ```
/// let hoggar = sic_povm::NamedSic::Hoggar.fiducial(None)?.expect("it is an orbit");
/// assert!(sic_povm::require_weyl_heisenberg(&hoggar).is_err());
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[doc(hidden)]
pub fn require_weyl_heisenberg(fiducial: &Fiducial) -> Result<()> {
    match Group::suiting(fiducial) {
        Group::WeylHeisenberg => Ok(()),
        other => Err(Error::Unsuitable(format!(
            "this needs the Weyl-Heisenberg group, and the vector is at or near a fiducial of \
             {other}"
        ))),
    }
}

/// The first vector, if displacing it gives the whole frame.
fn fiducial_of_frame(frame: &Frame, monitor: &Monitor) -> Result<Fiducial> {
    let Some(orbit) = sic_verify::match_orbit(frame, monitor)? else {
        let count = frame.vectors().len();
        let d = frame.dimension();
        return Err(Error::Unsuitable(format!(
            "one fiducial vector is needed, and this whole frame of {count} vectors in dimension \
             {d} is not a Weyl-Heisenberg orbit in this basis"
        )));
    };
    // A distance comes from an overlap by a square root, so `f64` resolves only half its digits.
    let distance = orbit.distance.max(f64::EPSILON.sqrt());
    monitor.notice(&format!(
        "the frame is the Weyl-Heisenberg orbit of its first vector, to within {distance:.0e}: \
         that vector is used"
    ));
    Ok(frame.vectors()[0].clone())
}

/// The same numbers with at most `digits` significant digits, or an exact solution evaluated to
/// that many.
///
/// Vectors gain no digit by this: see [`refine`](crate::refine()). An exact solution is evaluated
/// as by [`fiducial_of`].
///
/// ```
/// use sic_povm::{Content, Monitor};
///
/// let content = Content::Fiducial(sic_povm::solve(5)?.into_fiducial());
/// let rounded = sic_povm::with_digits(content, 4, &Monitor::new())?;
/// assert!(matches!(rounded, Content::Fiducial(vector) if vector.written_digits() == 4));
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn with_digits(content: Content, digits: usize, monitor: &Monitor) -> Result<Content> {
    check_digits(digits)?;
    match content {
        Content::Fiducial(fiducial) => Ok(Content::Fiducial(rounded(&fiducial, digits, monitor)?)),
        Content::Frame(frame) => {
            let mut vectors = Vec::new();
            for vector in frame.vectors() {
                vectors.push(rounded(vector, digits, monitor)?);
            }
            Ok(Content::Frame(Frame::new(vectors)?))
        }
        exact => Ok(Content::Fiducial(fiducial_of(exact, digits, monitor)?)),
    }
}

fn rounded(vector: &Fiducial, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    let entries = (0..vector.dimension())
        .filter_map(|index| vector.decimal(index))
        .map(|z| Complex::new(z.re.round_to_digits(digits), z.im.round_to_digits(digits)));
    let entries = monitor.interruptible(|| entries.collect())?;
    Ok(Fiducial::from_decimals(entries)?)
}
