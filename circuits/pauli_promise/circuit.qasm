OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.1.0"
// name: "eigenprojector"
// shape: [4, 4]
// alpha: 2.3378551756391133
// error: 0.00976373357628672
// queries: 89
// system_qubits: 2
// ancilla_qubits: 11
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate scaling_1 q0, q1, q2, q3, q4, q5 {
  x q0;
  x q1;
  x q2;
  x q3;
  x q4;
  ry(1.006880418931834) q5;
  ctrl(5) @ x q0, q1, q2, q3, q4, q5;
  ry(-1.006880418931834) q5;
  ctrl(5) @ x q0, q1, q2, q3, q4, q5;
  x q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate shift_1 q0, q1, q2, q3, q4, q5 {
  ctrl(5) @ x q5, q0, q1, q2, q3, q4;
  ctrl(4) @ x q5, q0, q1, q2, q3;
  ctrl(3) @ x q5, q0, q1, q2;
  ccx q5, q0, q1;
  cx q5, q0;
}
gate mux_ry_1 q0 {
  ry(0.7227342478134156) q0;
}
gate mux_ry_2 q0, q1 {
  ry(0.5639426413606288) q0;
  cx q1, q0;
  ry(0.5639426413606288) q0;
  cx q1, q0;
}
gate prepare_1 q0, q1 {
  mux_ry_1 q1;
  mux_ry_2 q0, q1;
}
gate c_pauli_sum_1 q0, q1, q2, q3, q4 {
  prepare_1 q3, q4;
  x q4;
  x q3;
  ctrl(3) @ p(3.141592653589793) q0, q4, q3, q2;
  x q3;
  ctrl(2) @ p(1.5707963267948966) q0, q4, q3;
  ctrl(3) @ x q0, q4, q3, q1;
  ctrl(3) @ x q0, q4, q3, q2;
  x q4;
  ctrl(2) @ p(3.141592653589793) q0, q4, q1;
  inv @ prepare_1 q3, q4;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10 {
  ry(1.5707963267948966) q7;
  shift_1 q0, q1, q2, q3, q4, q7;
  x q0;
  x q1;
  x q2;
  x q3;
  x q4;
  ry(1.5707963267948966) q7;
  rz(3.1415926535897936) q7;
  gphase(1.5707963267948966);
  rz(4.82867314652578) q7;
  ry(1.979377682438163) q7;
  rz(0.9590606312593828) q7;
  gphase(-0.08606199798120588);
  rz(-4.100653284849176) q7;
  ry(1.979377682438163) q7;
  rz(-1.6870804929359868) q7;
  gphase(0.08606199798120588);
  c_pauli_sum_1 q7, q5, q6, q8, q9;
  ry(-1.487724421328549) q7;
  rz(-1.5707963267948963) q7;
  ry(1.5707963267948966) q7;
  rz(0.3398369094541218) q7;
  gphase(0.9553166181245092);
  rz(-0.7438622106642745) q7;
  ctrl(5) @ x q0, q1, q2, q3, q4, q7;
  rz(0.7438622106642745) q7;
  ctrl(5) @ x q0, q1, q2, q3, q4, q7;
  rz(2.8017557441356713) q7;
  ry(1.5707963267948966) q7;
  rz(-1.5707963267948966) q7;
  gphase(-0.9553166181245092);
  ry(1.105452511694834) q10;
  ctrl(5) @ x q0, q1, q2, q3, q4, q10;
  ry(-1.105452511694834) q10;
  ctrl(5) @ x q0, q1, q2, q3, q4, q10;
  x q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11 {
  scaling_1 q0, q1, q2, q3, q4, q11;
  pencil_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10;
}
gate projector_phase_1(theta) q0, q1, q2, q3, q4, q5 {
  x q0;
  x q1;
  x q2;
  x q3;
  x q4;
  ctrl(5) @ x q0, q1, q2, q3, q4, q5;
  rz(2.0 * theta) q5;
  ctrl(5) @ x q0, q1, q2, q3, q4, q5;
  x q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate inverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12 {
  h q12;
  rz(-9.43572228673962) q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5722590144101756) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.568963853575348) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5730525547993035) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5680582044082347) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5740786629809818) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.566903300538175) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.575370617409718) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5654661982421791) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5769607228757416) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5637155709224255) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.57887894749711) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5616232376166421) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5811511991769143) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5591661169283033) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5837971001470506) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.556328770367396) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5868270754610247) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.553106733946883) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5902385513053903) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5495108328872498) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.594011098511052) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5455725852339253) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.598100511497202) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5413505617505263) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6024321527435963) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5369371127787166) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6068944755608898) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5324641662448197) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6113344482846523) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5281059318484875) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6155574539915696) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.524075627016783) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6193346786409073) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5206133580427914) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6224203433362916) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5179637431571262) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6245787997658658) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5163450536919845) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6256176553616626) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5159157966912553) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6254191827839175) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5167477111349088) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6239607008016905) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.518813761682615) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.518813761682615) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6239607008016905) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5167477111349088) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6254191827839175) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5159157966912553) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6256176553616626) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5163450536919845) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6245787997658658) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5179637431571262) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6224203433362916) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5206133580427914) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6193346786409073) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.524075627016783) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6155574539915696) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5281059318484875) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6113344482846523) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5324641662448197) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6068944755608898) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5369371127787166) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.6024321527435963) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5413505617505263) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.598100511497202) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5455725852339253) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.594011098511052) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5495108328872498) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5902385513053903) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.553106733946883) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5868270754610247) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.556328770367396) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5837971001470506) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5591661169283033) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5811511991769143) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5616232376166421) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.57887894749711) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5637155709224255) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5769607228757416) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5654661982421791) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.575370617409718) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.566903300538175) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5740786629809818) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5680582044082347) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5730525547993035) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.568963853575348) q7, q8, q9, q10, q11, q12;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  projector_phase_1(-1.5722590144101756) q7, q8, q9, q10, q11, q12;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11;
  h q12;
}
gate corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12 {
  inverse_1 q2, q3, q4, q5, q6, q0, q1, q7, q8, q9, q10, q11, q12;
}
gate scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12 {
  corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12;
}
gate eigenprojector_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12 {
  scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12;
}
qubit[2] system;
qubit[11] ancilla;
eigenprojector_1 system[0], system[1], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10];
