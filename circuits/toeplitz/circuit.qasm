OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.1.0"
// name: "eigenprojector"
// shape: [4, 4]
// alpha: 2.22147138380105
// error: 0.009997672586184597
// queries: 61
// system_qubits: 2
// ancilla_qubits: 8
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate scaling_1 q0, q1, q2, q3 {
  x q0;
  x q1;
  x q2;
  ctrl(3) @ ry(1.0854423256260843) q0, q1, q2, q3;
  x q2;
  x q1;
  x q0;
}
gate shift_1 q0, q1, q2, q3 {
  ctrl(3) @ x q3, q0, q1, q2;
  ccx q3, q0, q1;
  cx q3, q0;
}
gate basis_change_1 q0 {
  rz(-3.129668315432151) q0;
  ry(1.5747336861599328) q0;
  rz(-2.223043978668966) q0;
  gphase(-0.2749177944746329);
}
gate mux_rz_1 q0, q1 {
  rz(3.681524368648326e-05) q0;
  cx q1, q0;
  rz(-3.131839295475862) q0;
  cx q1, q0;
}
gate basis_change_2 q0 {
  rz(5.3564243567570715) q0;
  ry(1.5685321679676612) q0;
  rz(0.7443132723697952) q0;
  gphase(1.479535672524852);
}
gate mux_ry_1 q0, q1 {
  ry(1.8410053726265616) q0;
  cx q1, q0;
  ry(-0.5152539543597893) q0;
  cx q1, q0;
}
gate basis_change_3 q0 {
  rz(0.04718543274643272) q0;
  ry(0.05211186131081816) q0;
  rz(-5.788116501082968) q0;
  gphase(1.2974558812476742);
}
gate mux_rz_2 q0, q1 {
  rz(1.0860814791004514) q0;
  cx q1, q0;
  rz(1.086706283966643) q0;
  cx q1, q0;
}
gate basis_change_4 q0 {
  rz(-2.9764758862234943) q0;
  ry(0.03213367780082555) q0;
  rz(-2.2182808321083014) q0;
  gphase(1.0289291421183402);
}
gate basis_change_5 q0, q1 {
  basis_change_1 q0;
  mux_rz_1 q1, q0;
  basis_change_2 q0;
  mux_ry_1 q1, q0;
  basis_change_3 q0;
  mux_rz_2 q1, q0;
  basis_change_4 q0;
}
gate c_mux_ry_1 q0, q1, q2, q3 {
  ry(0.6661662045654021) q1;
  cx q2, q1;
  ry(-0.2085638907947617) q1;
  cx q3, q1;
  ry(0.03799544561857718) q1;
  cx q2, q1;
  ry(-0.4955977593892176) q1;
  cx q0, q1;
  ry(0.4955977593892176) q1;
  cx q2, q1;
  ry(-0.03799544561857718) q1;
  cx q3, q1;
  ry(0.2085638907947617) q1;
  cx q2, q1;
  ry(-0.6661662045654021) q1;
  cx q0, q1;
}
gate basis_change_6 q0, q1 {
  gphase(3.650016942334682);
  rz(-0.7929513757964166) q0;
  ry(1.602658832269452) q0;
  rz(-0.05995768651854044) q0;
  gphase(-0.4264545311574786);
  rz(2.881374861218596) q1;
  ry(1.2934002666530744) q1;
  rz(-0.2886277888004236) q1;
  gphase(1.2963735362090862);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.5197359115723675) q0;
  rz(-1.5707963267948966) q0;
  rz(-0.6116607429767887) q1;
  ry(1.0495424986107815) q1;
  rz(-0.6173853155075052) q1;
  gphase(-0.6145230292421469);
  cx q0, q1;
  rz(1.5707963267949) q0;
  ry(0.024893736135936713) q0;
  rz(-3.141592653589793) q0;
  gphase(-0.7853981633974465);
  rz(-0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(3.191057716180584) q0;
  ry(1.5709003760062068) q0;
  rz(-0.07811057310641423) q0;
  gphase(1.556473571537085);
  rz(2.8892332309215467) q1;
  ry(1.3261096549267757) q1;
  rz(-0.02757405120526002) q1;
  gphase(1.4308295898581433);
}
gate c_mux_rz_1 q0, q1, q2 {
  rz(1.5715730860621235) q1;
  cx q2, q1;
  rz(-1.3005623589136395) q1;
  cx q0, q1;
  rz(1.3005623589136395) q1;
  cx q2, q1;
  rz(-1.5715730860621235) q1;
  cx q0, q1;
}
gate c_mux_rz_2 q0, q1 {
  crz(0.029285212965121737) q0, q1;
}
gate c_phases_1 q0, q1, q2 {
  c_mux_rz_1 q0, q1, q2;
  c_mux_rz_2 q0, q2;
  p(-7.970371495023831e-05) q0;
}
gate basis_change_7 q0, q1 {
  gphase(4.578899304707113);
  rz(1.6567394433201965) q0;
  ry(0.010609740631436642) q0;
  rz(-1.579407301338558) q0;
  gphase(0.03866607099081931);
  rz(-0.7561477543160118) q1;
  ry(2.356298017874478) q1;
  rz(1.5707596260638788) q1;
  gphase(0.4073059358739335);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(1.055616826430069) q0;
  rz(-1.5707963267948966) q0;
  rz(-0.6154307764488958) q1;
  ry(1.0472275169770515) q1;
  rz(-0.6155041741462135) q1;
  gphase(-0.6154674752975546);
  cx q0, q1;
  rz(1.5707963267949) q0;
  ry(0.02116017851169561) q0;
  rz(-3.141592653589793) q0;
  gphase(-0.7853981633974465);
  rz(-0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(-6.309289574124577e-07) q0;
  ry(1.5707963171701864) q0;
  rz(-1.5708365121205952) q0;
  gphase(-0.7854185715247763);
  rz(-2.8008846909507588) q1;
  ry(1.2482438207820454) q1;
  rz(2.30013626294038) q1;
  gphase(-0.25037421400518944);
}
gate c_oracle_1 q0, q1, q2, q3 {
  basis_change_5 q1, q2;
  c_mux_ry_1 q0, q3, q1, q2;
  basis_change_6 q1, q2;
  c_phases_1 q0, q1, q2;
  basis_change_7 q1, q2;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(1.5640401359790166) q5;
  shift_1 q0, q1, q2, q5;
  x q0;
  x q1;
  x q2;
  rz(2.2539062372188856) q5;
  ry(1.5640454335615614) q5;
  rz(3.1415926535897936) q5;
  gphase(-0.44384320818545375);
  rz(1.574007492897866) q5;
  ry(1.1269639620312268) q5;
  rz(1.4650355800139758) q5;
  gphase(-0.4951179985244296);
  ctrl(3) @ rz(-3.1415878693005554) q0, q1, q2, q5;
  ctrl(2) @ p(0.44384320818545353) q0, q1, q2;
  rz(-4.606628233603769) q5;
  ry(1.1269639620312266) q5;
  rz(1.5675851606919273) q5;
  gphase(0.4951179985244296);
  cry(0.08115899914509782) q5, q7;
  rz(1.5565926213572923) q5;
  ry(2.253171327500624) q5;
  rz(-4.726590166848816) q5;
  gphase(0.4438432081854537);
  rz(-4.712390239871429) q5;
  ry(1.126624799348892) q5;
  rz(-0.913447615926803) q5;
  gphase(-0.7982793929187657);
  ctrl(3) @ rz(-3.1293861198877115) q0, q1, q2, q5;
  ctrl(2) @ p(2.6977494454043396) q0, q1, q2;
  rz(4.055040269516597) q5;
  ry(1.1266247993488918) q5;
  rz(1.5707975862816357) q5;
  gphase(0.7982793929187657);
  c_oracle_1 q5, q3, q4, q6;
  ry(-2.213572062349382) q5;
  rz(-1.5707963267948968) q5;
  ry(1.5707963267948968) q5;
  rz(-1.6946070263415807) q5;
  gphase(-0.061905349773342035);
  ctrl(3) @ rz(-2.2135720623493818) q0, q1, q2, q5;
  rz(-1.4469856272482127) q5;
  ry(1.5707963267948968) q5;
  rz(4.71238898038469) q5;
  gphase(0.061905349773342035);
  ctrl(3) @ ry(2.350179842096594) q0, q1, q2, q7;
  x q2;
  x q1;
  x q0;
}
gate system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  scaling_1 q0, q1, q2, q8;
  pencil_1 q0, q1, q2, q3, q4, q5, q6, q7;
}
gate projector_phase_1(theta) q0, q1, q2, q3, q4 {
  x q0;
  x q1;
  x q2;
  x q3;
  ctrl(4) @ x q0, q1, q2, q3, q4;
  rz(2.0 * theta) q4;
  ctrl(4) @ x q0, q1, q2, q3, q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate inverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  h q9;
  rz(-9.43779591818652) q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5732788190652103) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5674269098377) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.575232619484723) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5650948210540383) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5779794555160231) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.56189777334302) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.581660386340772) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5577020253991858) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.586398017880482) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5524006770297933) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5922780231975664) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.545935984423423) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.599322092403521) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5383320742097528) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6074487509870028) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5297410196385226) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6164207056099043) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5205005272186034) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6257854737707962) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5111892665719016) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6348325906940888) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5026459047230991) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6426114621745405) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4959012209483011) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6480593973141762) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4919867069616999) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6502489308021027) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4916516776994464) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6486737974642094) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4951141302132172) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4951141302132172) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6486737974642094) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4916516776994464) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6502489308021027) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4919867069616999) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6480593973141762) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4959012209483011) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6426114621745405) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5026459047230991) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6348325906940888) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5111892665719016) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6257854737707962) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5205005272186034) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6164207056099043) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5297410196385226) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6074487509870028) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5383320742097528) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.599322092403521) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.545935984423423) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5922780231975664) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5524006770297933) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.586398017880482) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5577020253991858) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.581660386340772) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.56189777334302) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5779794555160231) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5650948210540383) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.575232619484723) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5674269098377) q5, q6, q7, q8, q9;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5732788190652103) q5, q6, q7, q8, q9;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  h q9;
}
gate corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  inverse_1 q2, q3, q4, q0, q1, q5, q6, q7, q8, q9;
}
gate scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9;
}
gate eigenprojector_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9;
}
qubit[2] system;
qubit[8] ancilla;
eigenprojector_1 system[0], system[1], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7];
