//! The named SICs hold to the digits that they promise.

use weyl_heisenberg::{Monitor, NamedSic};

use crate::Verifier;

#[test]
fn named_sics_are_proven_to_the_digits_asked_for() {
    let monitor = Monitor::new();
    for &sic in NamedSic::ALL {
        for digits in [1, 4, 17, 200] {
            let verifier = Verifier::new().digits(digits);
            let frame = sic.frame(Some(digits)).unwrap();
            let report = verifier.verify_frame(&frame, &monitor).unwrap();
            assert_eq!(report.is_sic, Some(true), "{sic} to {digits} digits");
            assert_eq!(report.group, None);

            if let Some(fiducial) = sic.fiducial(Some(digits)).unwrap() {
                let report = verifier.verify_any_group(&fiducial, &monitor).unwrap();
                assert_eq!(report.is_sic, Some(true), "{sic} to {digits} digits");
                assert_eq!(report.group, sic.group());
                assert!(report.rigorous);
            }
        }
    }
}
