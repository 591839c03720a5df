% format: sic-povm 1
% dimension: 1
% symmetry: zauner
% method: search
% seed: 0
% verified digits: 15
% rigorous: false
fiducial = [
  -0.4303222616286153+0.9026753298649707i
];
