OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.1.0"
// name: "eigenprojector"
// shape: [3, 3]
// alpha: 2.2407510041203333
// error: 0.009807424024454794
// queries: 35
// system_qubits: 2
// ancilla_qubits: 7
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate shift_1 q0, q1, q2, q3 {
  ctrl(3) @ x q3, q0, q1, q2;
  ccx q3, q0, q1;
  cx q3, q0;
}
gate basis_change_1 q0, q1 {
  gphase(5.069125250198276);
  rz(3.0757987312370365) q0;
  ry(0.9108958810679018) q0;
  rz(-2.5455309496616114) q0;
  gphase(0.2651338907877123);
  rz(2.551354712985572) q1;
  ry(1.2097945881112868) q1;
  rz(-1.0633564525295132) q1;
  gphase(0.7439991302280291);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.8459605297987116) q0;
  rz(-1.5707963267948966) q0;
  rz(-0.5482069199841125) q1;
  ry(1.0903661436580392) q1;
  rz(-0.6478677929740099) q1;
  gphase(-0.5980373564790611);
  cx q0, q1;
  rz(-1.5707963267948966) q0;
  ry(0.5285021990596113) q0;
  gphase(-0.7853981633974483);
  rz(-0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(-2.034093732819949) q0;
  ry(1.0023195476087872) q0;
  rz(0.1556146853866318) q0;
  gphase(-0.9392395237166586);
  rz(-1.0361356386173828) q1;
  ry(1.8688193448011607) q1;
  rz(0.6756429612617945) q1;
  gphase(-0.18024633867779416);
}
gate c_mux_ry_1 q0, q1, q2, q3 {
  ry(0.9180575259850379) q1;
  cx q2, q1;
  ry(-0.2563311854495855) q1;
  cx q3, q1;
  ry(-0.13265935513700905) q1;
  cx q2, q1;
  ry(-0.5290669704972821) q1;
  cx q0, q1;
  ry(0.5290669704972821) q1;
  cx q2, q1;
  ry(0.13265935513700905) q1;
  cx q3, q1;
  ry(0.2563311854495855) q1;
  cx q2, q1;
  ry(-0.9180575259850379) q1;
  cx q0, q1;
}
gate basis_change_2 q0, q1 {
  gphase(2.026612294091212);
  rz(0.14612997761012592) q0;
  ry(1.9611025127176582) q0;
  rz(-0.9279355913037595) q0;
  gphase(-0.39090280684681683);
  rz(-1.0378667053267998) q1;
  ry(1.2639867727139527) q1;
  rz(2.934657215908614) q1;
  gphase(0.9483952552909072);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.8770398310717217) q0;
  rz(-1.5707963267948966) q0;
  rz(-0.2306880728184022) q1;
  ry(1.3460129384343844) q1;
  rz(-0.7592464193389005) q1;
  gphase(-0.4949672460786514);
  cx q0, q1;
  rz(-1.5707963267948966) q0;
  ry(0.6697529441990167) q0;
  gphase(-0.7853981633974483);
  rz(-0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(-0.08249186424670496) q0;
  ry(2.043683862213078) q0;
  rz(3.158119756826867) q0;
  gphase(1.5378139462900813);
  rz(0.6861253834566183) q1;
  ry(1.3650763407774018) q1;
  rz(0.32286196277072937) q1;
  gphase(0.504493673113674);
}
gate c_mux_rz_1 q0, q1, q2 {
  rz(1.2655191127867158) q1;
  cx q2, q1;
  rz(1.3889950567325053) q1;
  cx q0, q1;
  rz(-1.3889950567325053) q1;
  cx q2, q1;
  rz(-1.2655191127867158) q1;
  cx q0, q1;
}
gate c_mux_rz_2 q0, q1 {
  crz(-0.11899809464185145) q0, q1;
}
gate c_phases_1 q0, q1, q2 {
  c_mux_rz_1 q0, q1, q2;
  c_mux_rz_2 q0, q2;
  p(0.18297499126671543) q0;
}
gate basis_change_3 q0, q1 {
  gphase(1.954273123001892);
  rz(-0.64474750439213) q0;
  ry(2.283347426915901) q0;
  rz(0.7261182262957915) q0;
  gphase(0.04068536095183074);
  rz(-3.9684878661968055) q1;
  ry(0.554066626842203) q1;
  rz(1.5197706996094504) q1;
  gphase(-1.2243585832936774);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.2469792340922749) q0;
  rz(-1.5707963267948966) q0;
  rz(-0.32803084319313075) q1;
  ry(1.259117588714024) q1;
  rz(-0.733404697007698) q1;
  gphase(-0.5307177701004144);
  cx q0, q1;
  rz(1.5707963267948974) q0;
  ry(0.10768909886921878) q0;
  rz(-3.141592653589793) q0;
  gphase(-0.7853981633974478);
  rz(-0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(-1.9247089081361795) q0;
  ry(2.272536766688226) q0;
  rz(2.3342602062479063) q0;
  gphase(0.2047756490558633);
  rz(1.785976511975747) q1;
  ry(2.2864640572095256) q1;
  rz(-0.2588108876372526) q1;
  gphase(0.7635828121692472);
}
gate c_oracle_1 q0, q1, q2, q3 {
  basis_change_1 q1, q2;
  c_mux_ry_1 q0, q3, q1, q2;
  basis_change_2 q1, q2;
  c_phases_1 q0, q1, q2;
  basis_change_3 q1, q2;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(1.3571087700110003) q5;
  shift_1 q0, q1, q2, q5;
  x q0;
  x q1;
  x q2;
  rz(-3.9420315880815817) q5;
  ry(1.359621484423128) q5;
  gphase(1.1705768595490023);
  rz(0.08895968619786121) q5;
  ry(1.5695449376020192) q5;
  rz(-5.570236933227145) q5;
  gphase(0.0007345628292568676);
  ctrl(3) @ rz(2.3601352833668505) q0, q1, q2, q5;
  ctrl(2) @ p(1.9710157940407909) q0, q1, q2;
  rz(2.4286442796373517) q5;
  ry(1.5695449376020192) q5;
  rz(3.052632967391932) q5;
  gphase(-0.0007345628292568676);
  cry(0.1557590429276556) q5, q7;
  rz(-2.033684403722604) q5;
  ry(2.2384118370464234) q5;
  rz(-2.0325969507800794) q5;
  gphase(0.40021946724589424);
  rz(4.7118452539134275) q5;
  ry(1.1612468440636827) q5;
  rz(0.9035658076518034) q5;
  gphase(-1.5044639823561805);
  ctrl(3) @ rz(-2.7497836017441695) q0, q1, q2, q5;
  ctrl(2) @ p(2.741373186343899) q0, q1, q2;
  rz(-4.045158461241597) q5;
  ry(1.161246844063683) q5;
  rz(-1.5702526003236346) q5;
  gphase(1.5044639823561805);
  c_oracle_1 q5, q3, q4, q6;
  ry(-2.098575165612909) q5;
  rz(-1.5707963267948968) q5;
  ry(1.5707963267948968) q5;
  rz(-1.6946070263415807) q5;
  gphase(-0.061905349773342035);
  ctrl(3) @ rz(-2.0985751656129095) q0, q1, q2, q5;
  rz(-1.4469856272482127) q5;
  ry(1.5707963267948968) q5;
  rz(4.71238898038469) q5;
  gphase(0.061905349773342035);
  ctrl(3) @ ry(1.8761670233859291) q0, q1, q2, q7;
  x q2;
  x q1;
  x q0;
}
gate system_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  pencil_1 q0, q1, q2, q3, q4, q5, q6, q7;
}
gate projector_phase_1(theta) q0, q1, q2, q3 {
  x q0;
  x q1;
  x q2;
  ctrl(3) @ x q0, q1, q2, q3;
  rz(2.0 * theta) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  x q2;
  x q1;
  x q0;
}
gate inverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  h q8;
  rz(-3.124404794474217) q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5651904244625843) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5797532852093001) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.55739256079003) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5899003162789818) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5446019189729643) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6055707031077715) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5259135220326026) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.627262651536051) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5014590080134589) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6539204039894984) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4735734209460973) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6815696680989238) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4481082275305301) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.7025642301859554) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4338912668811286) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.7081255536907514) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4379933841753902) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4379933841753902) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.7081255536907514) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4338912668811286) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.7025642301859554) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4481082275305301) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6815696680989238) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4735734209460973) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6539204039894984) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5014590080134589) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.627262651536051) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5259135220326026) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6055707031077715) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5446019189729643) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5899003162789818) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.55739256079003) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5797532852093001) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5651904244625843) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  h q8;
}
gate corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  inverse_1 q2, q3, q4, q0, q1, q5, q6, q7, q8;
}
gate scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
}
gate eigenprojector_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
}
qubit[2] system;
qubit[7] ancilla;
eigenprojector_1 system[0], system[1], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
