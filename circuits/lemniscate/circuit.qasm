OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.2.0"
// name: "eigenprojector"
// shape: [2, 2]
// alpha: 1.5577929517787368
// error: 0.009974418203624172
// queries: 114
// system_qubits: 1
// ancilla_qubits: 9
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate shift_1 q0, q1, q2, q3 {
  ctrl(3) @ x q3, q0, q1, q2;
  ccx q3, q0, q1;
  cx q3, q0;
}
gate mux_ry_1 q0 {
  ry(1.1694860554257756) q0;
}
gate prepare_1 q0 {
  mux_ry_1 q0;
}
gate basis_change_1 q0 {
  inv @ rz(0.6747409422235526) q0;
  ry(1.8556583634000916) q0;
  gphase(-0.33737047111177626);
}
gate c2_mux_ry_1 q0, q1, q2, q3 {
  ry(0.6063126451491543) q2;
  ccx q0, q1, q2;
  inv @ ry(0.6063126451491543) q2;
  ccx q0, q1, q2;
  cx q3, q2;
  inv @ ry(0.6063126451491543) q2;
  ccx q0, q1, q2;
  ry(0.6063126451491543) q2;
  ccx q0, q1, q2;
  cx q3, q2;
}
gate basis_change_2 q0 {
  inv @ rz(3.5898154849821715) q0;
  ry(1.3852916093961862) q0;
  inv @ rz(2.401491280179034) q0;
  gphase(1.1670878597082082);
}
gate c2_mux_rz_1 q0, q1, q2 {
  rz(0.8971367295893578) q2;
  ccx q0, q1, q2;
  inv @ rz(0.8971367295893578) q2;
  ccx q0, q1, q2;
}
gate c2_phases_1 q0, q1, q2 {
  c2_mux_rz_1 q0, q1, q2;
  rz(0.39269908169872425) q1;
  cx q0, q1;
  inv @ rz(0.39269908169872425) q1;
  cx q0, q1;
  rz(0.39269908169872425) q0;
  gphase(0.19634954084936213);
}
gate basis_change_3 q0 {
  rz(3.163611424365721) q0;
  ry(0.646448444729729) q0;
  rz(3.0309354324158977) q0;
  gphase(-0.8297173885964318);
}
gate c2_oracle_1 q0, q1, q2, q3 {
  basis_change_1 q2;
  c2_mux_ry_1 q0, q1, q3, q2;
  basis_change_2 q2;
  c2_phases_1 q0, q1, q2;
  basis_change_3 q2;
}
gate c2_product_1 q0, q1, q2, q3, q4 {
  c2_oracle_1 q0, q1, q2, q3;
  c2_oracle_1 q0, q1, q2, q4;
}
gate c2_identity_1 q0, q1, q2 {
}
gate c_sum_1 q0, q1, q2, q3, q4 {
  prepare_1 q4;
  x q4;
  c2_product_1 q0, q4, q1, q2, q3;
  x q4;
  h q4;
  cx q0, q4;
  h q4;
  c2_identity_1 q0, q4, q1;
  inv @ prepare_1 q4;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(2.3364095193779555) q4;
  shift_1 q0, q1, q2, q4;
  rz(3.1415926535897936) q4;
  gphase(1.5707963267948966);
  c_sum_1 q4, q3, q5, q6, q7;
  inv @ ry(2.3364095193779555) q4;
}
gate scaling_1 q0, q1, q2, q3 {
  x q0;
  x q1;
  x q2;
  ry(0.6812003562939933) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  inv @ ry(0.6812003562939933) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  x q2;
  x q1;
  x q0;
}
gate system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  pencil_1 q0, q1, q2, q3, q4, q5, q6, q7;
  scaling_1 q0, q1, q2, q8;
}
gate projector_phase_1(theta) q0, q1, q2, q3, q4, q5 {
  rz(theta) q5;
  rz(theta) q5;
  x q0;
  x q1;
  x q2;
  x q3;
  x q4;
  inv @ rz(theta) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(theta) q5;
  ccx q3, q4, q5;
  inv @ rz(theta) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(theta) q5;
  ccx q3, q4, q5;
  x q4;
  x q3;
  x q2;
  x q1;
  x q0;
}
gate inverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  h q9;
  inv @ rz(2.3606954790014147) q9;
  inv @ rz(2.3606954790014147) q9;
  inv @ rz(2.3606954790014147) q9;
  inv @ rz(2.3606954790014147) q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5741454031166833) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5662869397143173) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.576690637034922) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5632720502607336) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5802150678466194) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5592006831943153) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5848670905025042) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5539393874570813) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5907594388117283) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5474031696143515) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5979407869470121) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5395901175342486) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6063537303679822) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5306317072298548) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6157759811039194) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5208590620323892) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6257496753137841) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5108722835448687) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6355226515440227) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.501575623308085) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.644052820867931) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.494116515351961) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.650140257316307) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.489675313844106) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6527099525115252) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4891321544870029) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.651156833877652) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4927596816040856) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4927596816040856) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.651156833877652) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4891321544870029) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6527099525115252) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.489675313844106) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.650140257316307) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.494116515351961) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.644052820867931) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.501575623308085) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6355226515440227) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5108722835448687) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6257496753137841) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5208590620323892) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6157759811039194) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5306317072298548) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6063537303679822) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5395901175342486) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5979407869470121) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5474031696143515) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5907594388117283) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5539393874570813) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5848670905025042) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5592006831943153) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5802150678466194) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5632720502607336) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.576690637034922) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5662869397143173) q4, q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5741454031166833) q4, q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  h q9;
}
gate corner_1 q0, q1, q2, q3, q4, q5, q6, q7, q8, q9 {
  inverse_1 q1, q2, q3, q0, q4, q5, q6, q7, q8, q9;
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
