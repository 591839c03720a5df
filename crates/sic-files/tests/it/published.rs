//! Published files, against the errors that were computed for them independently.

use std::path::PathBuf;

use sic_files::Content;
use weyl_heisenberg::Overlaps;

#[test]
#[ignore = "needs the published fiducials (SIC_FIDUCIALS)"]
fn every_file_has_its_expected_dimension_kind_and_error() {
    let folder =
        PathBuf::from(std::env::var_os("SIC_FIDUCIALS").expect("SIC_FIDUCIALS names the folder"));
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 40);
    for line in table.lines().skip(1) {
        let [name, dimension, kind, verdict, error, ..] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let content = sic_files::read(folder.join(name))
            .unwrap_or_else(|error| panic!("{name}: {error}"))
            .content;
        let (found_kind, d, count, overlaps): (_, _, _, Vec<_>) = match content {
            Content::Fiducial(psi) => {
                let (d, all) = (
                    psi.dimension(),
                    Overlaps::new(psi.to_unit().view())
                        .unwrap()
                        .to_matrix()
                        .unwrap(),
                );
                ("fiducial", d, d * d, all.iter().skip(1).copied().collect())
            }
            Content::Frame(frame) => {
                let rows = frame.to_unit_rows();
                let gram = rows.mapv(|z| z.conj()).dot(&rows.t());
                let pairs = gram.indexed_iter().filter(|((i, j), _)| i != j);
                (
                    "frame",
                    frame.dimension(),
                    rows.nrows(),
                    pairs.map(|(_, &z)| z).collect(),
                )
            }
            other => panic!("{name}: {other:?}"),
        };
        let found = overlaps
            .iter()
            .map(|z| (z.norm_sqr() - 1.0 / (d + 1) as f64).abs())
            .fold(0.0, f64::max);
        let expected: f64 = error.parse().unwrap();
        assert_eq!(
            (found_kind, d),
            (kind, dimension.parse().unwrap()),
            "{name}"
        );
        assert!(
            (found - expected).abs() < 1e-15 + 1e-3 * expected,
            "{name}: {found:e}"
        );
        assert_eq!(found < 1e-4 && count == d * d, verdict == "sic", "{name}");
    }
}
