OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.2.0"
// name: "riccati"
// shape: [2, 2]
// alpha: 5.837291990505657
// error: 0.009907396727456344
// queries: 45
// system_qubits: 1
// ancilla_qubits: 8
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate shift_1 q0, q1, q2, q3 {
  ctrl(3) @ x q3, q0, q1, q2;
  ccx q3, q0, q1;
  cx q3, q0;
}
gate basis_change_1 q0, q1 {
  gphase(1.0158826550796185);
  rz(1.5694510585974655) q0;
  ry(1.5557943352927313) q0;
  inv @ rz(1.5720162995472329) q0;
  gphase(-0.0012826204748837002);
  inv @ rz(0.0013318700505635661) q1;
  ry(2.483021398863211) q1;
  inv @ rz(1.5707906834668408) q1;
  gphase(-0.7860612767587022);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.9553702480778931) q0;
  inv @ rz(1.5707963267948966) q0;
  inv @ rz(0.5338049032341101) q1;
  ry(1.1001235406650396) q1;
  inv @ rz(0.6544616197021309) q1;
  gphase(-0.5941332614681205);
  cx q0, q1;
  inv @ rz(1.5707963267949037) q0;
  ry(0.010437387791862698) q0;
  rz(7.549516567451064e-15) q0;
  gphase(-0.7853981633974481);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  inv @ rz(4.660793929625875) q0;
  ry(1.569461788598303) q0;
  rz(1.570730268056702) q0;
  gphase(-1.545031830784587);
  inv @ rz(3.600356726360361) q1;
  ry(1.9876290933143919) q1;
  rz(0.7413007795506035) q1;
  gphase(-1.429527973404879);
}
gate c_mux_ry_1 q0, q1, q2, q3 {
  ry(0.5404922143148446) q1;
  cx q2, q1;
  inv @ ry(0.017249808651313536) q1;
  cx q3, q1;
  inv @ ry(0.015994418044571468) q1;
  cx q2, q1;
  inv @ ry(0.5072479876189596) q1;
  cx q0, q1;
  ry(0.5072479876189596) q1;
  cx q2, q1;
  ry(0.015994418044571468) q1;
  cx q3, q1;
  ry(0.017249808651313536) q1;
  cx q2, q1;
  inv @ ry(0.5404922143148446) q1;
  cx q0, q1;
}
gate basis_change_2 q0, q1 {
  gphase(3.5125269340126657);
  rz(0.008729060695334856) q0;
  ry(1.5199075936521629) q0;
  inv @ rz(1.5715355893089047) q0;
  gphase(-0.781403264306785);
  inv @ rz(0.40612602983772966) q1;
  ry(0.8523230057213309) q1;
  inv @ rz(1.0642402727871145) q1;
  gphase(-0.7351831513124221);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(1.513825133981103) q0;
  inv @ rz(1.5707963267948966) q0;
  inv @ rz(0.6154797045913138) q1;
  ry(1.0471975536945097) q1;
  inv @ rz(0.6154797107099235) q1;
  gphase(-0.6154797076506187);
  cx q0, q1;
  inv @ rz(1.5707963267949356) q0;
  ry(0.002031004336709263) q0;
  rz(3.8746783559417963e-14) q0;
  gphase(-0.7853981633974485);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(0.013910553497949785) q0;
  ry(1.5707916785483156) q0;
  rz(2.2838671211958115) q0;
  gphase(1.1488888373468806);
  rz(3.0393295864035075) q1;
  ry(1.4690638320670886) q1;
  inv @ rz(1.297641399324502) q1;
  gphase(0.8708440935395028);
}
gate c_mux_rz_1 q0, q1, q2 {
  rz(1.5718168335961709) q1;
  cx q2, q1;
  inv @ rz(0.9554197842254614) q1;
  cx q0, q1;
  rz(0.9554197842254614) q1;
  cx q2, q1;
  inv @ rz(1.5718168335961709) q1;
  cx q0, q1;
}
gate c_mux_rz_2 q0, q1 {
  inv @ rz(0.009663848222243976) q1;
  cx q0, q1;
  rz(0.009663848222243976) q1;
  cx q0, q1;
}
gate c_phases_1 q0, q1, q2 {
  c_mux_rz_1 q0, q1, q2;
  c_mux_rz_2 q0, q2;
  rz(1.0464068050275444e-05) q0;
  gphase(5.232034025137722e-06);
}
gate basis_change_3 q0 {
  rz(0.8567048815102647) q0;
  ry(3.1415854420876776) q0;
  rz(2.804280427441882) q0;
  gphase(1.3374897486551627);
}
gate mux_rz_1 q0, q1 {
  inv @ rz(1.0447289444795695) q0;
  cx q1, q0;
  rz(0.9934176744336075) q0;
  cx q1, q0;
}
gate basis_change_4 q0 {
  inv @ rz(5.945873081100482) q0;
  ry(1.5707923905450454) q0;
  inv @ rz(6.042491196733835e-06) q0;
  gphase(-0.35741429052137297);
}
gate mux_ry_1 q0, q1 {
  ry(1.5707963267948966) q0;
  cx q1, q0;
  inv @ ry(0.6154264339076315) q0;
  cx q1, q0;
}
gate basis_change_5 q0 {
  inv @ rz(3.142517656858054) q0;
  ry(1.570796327911286) q0;
  rz(1.2340196281483928) q0;
  gphase(-0.7629419910097428);
}
gate mux_rz_2 q0, q1 {
  inv @ rz(3.5474296833371e-09) q0;
  cx q1, q0;
  rz(3.141592371101213) q0;
  cx q1, q0;
}
gate basis_change_6 q0 {
  rz(0.33677669863923576) q0;
  ry(1.564287000866191) q0;
  inv @ rz(4.712388979268276) q0;
  gphase(-0.6170098103958355);
}
gate basis_change_7 q0, q1 {
  basis_change_3 q0;
  mux_rz_1 q1, q0;
  basis_change_4 q0;
  mux_ry_1 q1, q0;
  basis_change_5 q0;
  mux_rz_2 q1, q0;
  basis_change_6 q0;
}
gate c_oracle_1 q0, q1, q2, q3 {
  basis_change_1 q1, q2;
  c_mux_ry_1 q0, q3, q1, q2;
  basis_change_2 q1, q2;
  c_phases_1 q0, q1, q2;
  basis_change_7 q1, q2;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(1.6391497762462846) q5;
  shift_1 q0, q1, q2, q5;
  x q0;
  x q1;
  x q2;
  inv @ rz(2.237603409190037) q5;
  ry(1.6328705937137096) q5;
  gphase(-1.1188017045950185);
  inv @ rz(4.71238898038469) q5;
  ry(1.5707963267948966) q5;
  rz(0.3398369094541218) q5;
  gphase(-0.6154797086703874);
  inv @ rz(0.8164352968568549) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(0.8164352968568549) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(2.8017557441356713) q5;
  ry(1.5707963267948966) q5;
  rz(1.5707963267948966) q5;
  gphase(0.6154797086703874);
  ry(0.042549477981469484) q7;
  cx q5, q7;
  inv @ ry(0.042549477981469484) q7;
  cx q5, q7;
  rz(1.4358424906935705) q5;
  ry(2.228174361246366) q5;
  inv @ rz(4.84428767668383) q5;
  gphase(-0.4519946221998779);
  inv @ rz(4.261921928085906) q5;
  ry(1.1341959507649777) q5;
  inv @ rz(0.6159758374875586) q5;
  gphase(-0.8681525559918348);
  rz(1.4322298790439572) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  inv @ rz(1.4322298790439572) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(3.7575684910773512) q5;
  ry(1.1341959507649777) q5;
  rz(1.1203292744961126) q5;
  gphase(0.8681525559918348);
  c_oracle_1 q5, q3, q4, q6;
  inv @ ry(1.798405078456668) q5;
  inv @ rz(1.570796326794897) q5;
  ry(1.5707963267948966) q5;
  inv @ rz(3.3897583476832387) q5;
  gphase(-0.9094810104441712);
  inv @ rz(0.899202539228334) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(0.899202539228334) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(0.24816569409344558) q5;
  ry(1.5707963267948963) q5;
  rz(4.71238898038469) q5;
  gphase(0.9094810104441712);
  ry(1.5707963267948966) q7;
  ctrl(3) @ x q0, q1, q2, q7;
  inv @ ry(1.5707963267948966) q7;
  ctrl(3) @ x q0, q1, q2, q7;
  x q4;
  inv @ ry(0.365667463959962) q7;
  ccx q0, q1, q7;
  ry(0.365667463959962) q7;
  ccx q2, q4, q7;
  inv @ ry(0.365667463959962) q7;
  ccx q0, q1, q7;
  ry(0.365667463959962) q7;
  ccx q2, q4, q7;
  x q4;
  x q2;
  x q1;
  x q0;
}
gate system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  pencil_1 q0, q1, q2, q3, q4, q5, q6, q7;
}
gate projector_phase_1(theta) q0, q1, q2, q3 {
  rz(theta) q3;
  rz(theta) q3;
  x q0;
  x q1;
  x q2;
  inv @ rz(theta) q3;
  inv @ rz(theta) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  rz(theta) q3;
  rz(theta) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  x q2;
  x q1;
  x q0;
}
gate pseudoinverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  h q8;
  inv @ rz(2.357849483935119) q8;
  inv @ rz(2.357849483935119) q8;
  inv @ rz(2.357849483935119) q8;
  inv @ rz(2.357849483935119) q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5729491176179378) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5673353806734247) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.576021650948949) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5632651643497828) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5812617891507732) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5566825228685885) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5893525660751167) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5469343943498757) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6008783858367865) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5335559881969705) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.616116865042951) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5165458002436307) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6346795456524053) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4968200052968426) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6549716127006022) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4767893733436417) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6736899954389126) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4605995953145796) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6860877333155675) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.453133204561357) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6877970267902456) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4575400303303876) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4575400303303876) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6877970267902456) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.453133204561357) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6860877333155675) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4605995953145796) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6736899954389126) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4767893733436417) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6549716127006022) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4968200052968426) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6346795456524053) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5165458002436307) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.616116865042951) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5335559881969705) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6008783858367865) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5469343943498757) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5893525660751167) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5566825228685885) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5812617891507732) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5632651643497828) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.576021650948949) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5673353806734247) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5729491176179378) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  h q8;
}
gate corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  pseudoinverse_1 q2, q3, q4, q0, q1, q5, q6, q7, q8;
}
gate add_1 q0, q1 {
  x q1;
  x q1;
  x q1;
}
gate sub_block_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  add_1 q0, q1;
}
gate scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  sub_block_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
}
gate riccati_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
}
qubit[1] system;
qubit[8] ancilla;
riccati_1 system[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7];
