OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.2.0"
// name: "eigenprojector"
// shape: [2, 2]
// alpha: 2.1402379571467076
// error: 0.009978993116432959
// queries: 51
// system_qubits: 1
// ancilla_qubits: 9
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate scaling_1 q0, q1, q2, q3, q4 {
  x q0;
  x q1;
  x q2;
  x q3;
  ry(0.3638975800076767) q4;
  ccx q0, q1, q4;
  inv @ ry(0.3638975800076767) q4;
  ccx q2, q3, q4;
  ry(0.3638975800076767) q4;
  ccx q0, q1, q4;
  inv @ ry(0.3638975800076767) q4;
  ccx q2, q3, q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate shift_1 q0, q1, q2, q3, q4 {
  h q3;
  rz(0.7853981633974483) q3;
  ccx q4, q0, q3;
  inv @ rz(0.7853981633974483) q3;
  ccx q1, q2, q3;
  rz(0.7853981633974483) q3;
  ccx q4, q0, q3;
  inv @ rz(0.7853981633974483) q3;
  ccx q1, q2, q3;
  rz(0.7853981633974483) q2;
  ctrl(3) @ x q4, q0, q1, q2;
  inv @ rz(0.7853981633974483) q2;
  ctrl(3) @ x q4, q0, q1, q2;
  rz(0.39269908169872414) q1;
  ccx q4, q0, q1;
  inv @ rz(0.39269908169872414) q1;
  ccx q4, q0, q1;
  rz(0.19634954084936207) q0;
  cx q4, q0;
  inv @ rz(0.19634954084936207) q0;
  cx q4, q0;
  rz(0.19634954084936207) q4;
  gphase(0.09817477042468103);
  h q3;
  ctrl(3) @ x q4, q0, q1, q2;
  ccx q4, q0, q1;
  cx q4, q0;
}
gate basis_change_1 q0 {
  inv @ rz(1.5152978215491801) q0;
  ry(2.8127615418009797) q0;
  inv @ rz(3.141592653589793) q0;
  gphase(0.8131474160203065);
}
gate c_mux_ry_1 q0, q1, q2 {
  ry(0.6777220301941315) q1;
  cx q2, q1;
  inv @ ry(0.6777220301941315) q1;
  cx q0, q1;
  ry(0.6777220301941315) q1;
  cx q2, q1;
  inv @ ry(0.6777220301941315) q1;
  cx q0, q1;
}
gate basis_change_2 q0 {
  inv @ rz(0.7124628596228113) q0;
  ry(2.1812668816063456) q0;
  inv @ rz(2.820820413095009) q0;
  gphase(-1.1071487177940904);
}
gate c_mux_rz_1 q0, q1 {
  rz(0.7902338287227684) q1;
  cx q0, q1;
  inv @ rz(0.7902338287227684) q1;
  cx q0, q1;
}
gate c_phases_1 q0, q1 {
  c_mux_rz_1 q0, q1;
  rz(1.5707963267948966) q0;
  gphase(0.7853981633974483);
}
gate basis_change_3 q0 {
  inv @ rz(3.141592653589793) q0;
  ry(0.7335813236400829) q0;
  inv @ rz(2.5535900500422253) q0;
  gphase(0.2940013017737839);
}
gate c_oracle_1 q0, q1, q2 {
  basis_change_1 q1;
  c_mux_ry_1 q0, q2, q1;
  basis_change_2 q1;
  c_phases_1 q0, q1;
  basis_change_3 q1;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6 {
  ry(1.9044200965011864) q5;
  shift_1 q0, q1, q2, q3, q5;
  rz(3.1415926535897936) q5;
  gphase(1.5707963267948966);
  c_oracle_1 q5, q4, q6;
  inv @ ry(1.9044200965011866) q5;
}
gate scaling_2 q0, q1, q2, q3, q4 {
  x q0;
  x q1;
  x q2;
  x q3;
  ry(0.35421210431818206) q4;
  ccx q0, q1, q4;
  inv @ ry(0.35421210431818206) q4;
  ccx q2, q3, q4;
  ry(0.35421210431818206) q4;
  ccx q0, q1, q4;
  inv @ ry(0.35421210431818206) q4;
  ccx q2, q3, q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  scaling_1 q0, q1, q2, q3, q8;
  pencil_1 q0, q1, q2, q3, q4, q5, q6;
  scaling_2 q0, q1, q2, q3, q7;
}
gate projector_phase_1(theta) q0, q1, q2, q3, q4 {
  rz(theta) q4;
  rz(theta) q4;
  x q0;
  x q1;
  x q2;
  x q3;
  inv @ rz(theta) q4;
  ccx q0, q1, q4;
  rz(theta) q4;
  ccx q2, q3, q4;
  inv @ rz(theta) q4;
  ccx q0, q1, q4;
  rz(theta) q4;
  ccx q2, q3, q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate inverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  h q9;
  inv @ rz(3.127956767586278) q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.567674008648686) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5752509289875631) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.564689255331156) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5789138467398427) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5602738195479278) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5841524722811704) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5541477163767723) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.59122061156927) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5460969096651915) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6002754911716834) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5360424325849948) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6112910038943127) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5241483038280348) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6239264730148806) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5109749328117854) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6373582595081866) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.49764604974791) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.650142908662553) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4859137999459127) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6602751322169995) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4779267757150931) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.665627073139513) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4755888080042885) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6647306126609656) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4797535690915644) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4797535690915644) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6647306126609656) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4755888080042885) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.665627073139513) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4779267757150931) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6602751322169995) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4859137999459127) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.650142908662553) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.49764604974791) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6373582595081866) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5109749328117854) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6239264730148806) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5241483038280348) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6112910038943127) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5360424325849948) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6002754911716834) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5460969096651915) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.59122061156927) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5541477163767723) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5841524722811704) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5602738195479278) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5789138467398427) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.564689255331156) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5752509289875631) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.567674008648686) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  h q9;
}
gate corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  inverse_1 q1, q2, q3, q4, q0, q5, q6, q7, q8, q9;
}
gate scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9;
}
gate eigenprojector_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  scaled_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9;
}
qubit[1] system;
qubit[9] ancilla;
eigenprojector_1 system[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8];
