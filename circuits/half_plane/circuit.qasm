OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.2.0"
// name: "eigenprojector"
// shape: [3, 3]
// alpha: 2.1149387676852176
// error: 0.009820281026294357
// queries: 37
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
  gphase(5.073327199101154);
  rz(3.0821254070873394) q0;
  ry(0.931088868747131) q0;
  inv @ rz(2.551358318330249) q0;
  gphase(0.2653835443785453);
  rz(2.5465091238950306) q1;
  ry(1.2185371025344223) q1;
  inv @ rz(1.07403267606401) q1;
  gphase(0.7362382239155101);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.8566541886385564) q0;
  inv @ rz(1.5707963267948966) q0;
  inv @ rz(0.5468278006262194) q1;
  ry(1.0912926002209635) q1;
  inv @ rz(0.6485046012982637) q1;
  gphase(-0.5976662009622415);
  cx q0, q1;
  inv @ rz(1.5707963267948966) q0;
  ry(0.5301911471583605) q0;
  gphase(-0.7853981633974483);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  inv @ rz(2.0323057180495017) q0;
  ry(1.0234131976230358) q0;
  rz(0.16529558830145819) q0;
  gphase(-0.9335050648740217);
  inv @ rz(1.0434679012752763) q1;
  ry(1.853660165035836) q1;
  rz(0.6715989900508293) q1;
  gphase(-0.18593445561222355);
}
gate c_mux_ry_1 q0, q1, q2, q3 {
  ry(0.9182891951148621) q1;
  cx q2, q1;
  inv @ ry(0.25760244507882846) q1;
  cx q3, q1;
  inv @ ry(0.13289103171741384) q1;
  cx q2, q1;
  inv @ ry(0.5277957183186197) q1;
  cx q0, q1;
  ry(0.5277957183186197) q1;
  cx q2, q1;
  ry(0.13289103171741384) q1;
  cx q3, q1;
  ry(0.25760244507882846) q1;
  cx q2, q1;
  inv @ ry(0.9182891951148621) q1;
  cx q0, q1;
}
gate basis_change_2 q0, q1 {
  gphase(2.372303658408404);
  rz(3.088502843590071) q0;
  ry(1.1968324652924185) q0;
  inv @ rz(1.38644424894659) q0;
  gphase(0.8510292973217408);
  rz(1.3172333457834275) q1;
  ry(1.5636452198051314) q1;
  rz(0.6048031148558568) q1;
  gphase(0.9610182303196422);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.8072075686878682) q0;
  inv @ rz(1.5707963267948966) q0;
  inv @ rz(0.24936014511979376) q1;
  ry(1.328846821633061) q1;
  inv @ rz(0.7549281497190383) q1;
  gphase(-0.5021441474194162);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.636308083701584) q0;
  inv @ rz(3.141592653589793) q0;
  gphase(-0.7853981633974483);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(0.45242769133782523) q0;
  ry(1.1174892096542681) q0;
  inv @ rz(1.5061244559896156) q0;
  gphase(-0.5268483823258951);
  rz(0.1262900768661548) q1;
  ry(1.9421544456533666) q1;
  rz(1.2783150153625868) q1;
  gphase(0.7023025461143708);
}
gate c_mux_rz_1 q0, q1, q2 {
  inv @ rz(1.3904502136327566) q1;
  cx q2, q1;
  inv @ rz(1.268411669651562) q1;
  cx q0, q1;
  rz(1.268411669651562) q1;
  cx q2, q1;
  rz(1.3904502136327566) q1;
  cx q0, q1;
}
gate c_mux_rz_2 q0, q1 {
  inv @ rz(0.06202951398858435) q1;
  cx q0, q1;
  rz(0.06202951398858435) q1;
  cx q0, q1;
}
gate c_phases_1 q0, q1, q2 {
  c_mux_rz_1 q0, q1, q2;
  c_mux_rz_2 q0, q2;
  rz(0.18406805796977876) q0;
  gphase(0.09203402898488938);
}
gate basis_change_3 q0, q1 {
  gphase(5.774250947866593);
  inv @ rz(1.8058504906518227) q0;
  ry(1.4425934207348263) q0;
  rz(3.9755405771204035) q0;
  gphase(1.0848450432342907);
  rz(0.6836546773570973) q1;
  ry(1.1238315470131195) q1;
  rz(1.5616668725847989) q1;
  gphase(1.122660774970948);
  cx q0, q1;
  rz(1.5707963267948957) q0;
  ry(0.23435409454683448) q0;
  inv @ rz(1.5707963267948957) q0;
  inv @ rz(0.024931760443232476) q1;
  ry(1.5458723114412132) q1;
  inv @ rz(0.785087431428952) q1;
  gphase(-0.40500959593609215);
  cx q0, q1;
  rz(1.5707963267948974) q0;
  ry(0.07744782270263417) q0;
  inv @ rz(3.141592653589793) q0;
  gphase(-0.7853981633974478);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(1.515263716755018) q0;
  ry(1.4453803431859282) q0;
  rz(0.3566866687653951) q0;
  gphase(0.9359751927602065);
  rz(1.254520649161826) q1;
  ry(2.228459629093204) q1;
  rz(0.3978305162354139) q1;
  gphase(0.8261755826986199);
}
gate c_oracle_1 q0, q1, q2, q3 {
  basis_change_1 q1, q2;
  c_mux_ry_1 q0, q3, q1, q2;
  basis_change_2 q1, q2;
  c_phases_1 q0, q1, q2;
  basis_change_3 q1, q2;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(1.3589153391205573) q5;
  shift_1 q0, q1, q2, q5;
  x q0;
  x q1;
  x q2;
  inv @ rz(3.962884552611099) q5;
  ry(1.3603738494412323) q5;
  gphase(1.1601503772842436);
  rz(5.2140366153408) q5;
  ry(1.1997995373020782) q5;
  rz(0.9164191284537919) q5;
  gphase(1.494431545102399);
  inv @ rz(1.7266358702832911) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(1.7266358702832911) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  inv @ rz(4.058011782043585) q5;
  ry(1.1997995373020784) q5;
  inv @ rz(2.0724439617510066) q5;
  gphase(-1.494431545102399);
  ry(0.10552031426874067) q7;
  cx q5, q7;
  inv @ ry(0.10552031426874067) q7;
  cx q5, q7;
  inv @ rz(2.0197502431831365) q5;
  ry(2.21917169959479) q5;
  inv @ rz(2.019100784388663) q5;
  gphase(0.410645949510653);
  inv @ rz(1.9817670057027865) q5;
  ry(1.2570108793602488) q5;
  inv @ rz(1.3602971259570704) q5;
  gphase(-0.10023573903503176);
  rz(1.914582326253146) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  inv @ rz(1.914582326253146) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(4.501889779546864) q5;
  ry(1.2570108793602488) q5;
  inv @ rz(1.1598256478870068) q5;
  gphase(0.10023573903503176);
  c_oracle_1 q5, q3, q4, q6;
  inv @ ry(2.112192143560335) q5;
  inv @ rz(1.570796326794897) q5;
  ry(1.5707963267948963) q5;
  rz(0.3398369094541219) q5;
  gphase(0.9553166181245093);
  inv @ rz(1.0560960717801675) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(1.0560960717801675) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(2.8017557441356713) q5;
  ry(1.5707963267948966) q5;
  inv @ rz(1.5707963267948966) q5;
  gphase(-0.9553166181245093);
  ry(1.018270808198062) q7;
  ctrl(3) @ x q0, q1, q2, q7;
  inv @ ry(1.018270808198062) q7;
  ctrl(3) @ x q0, q1, q2, q7;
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
gate inverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  h q8;
  inv @ rz(2.360547038987575) q8;
  inv @ rz(2.360547038987575) q8;
  inv @ rz(2.360547038987575) q8;
  inv @ rz(2.360547038987575) q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5761008160002437) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5625230105581835) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5829500044515703) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5537264932943513) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5939277846017972) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5403736833307407) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6097832347282783) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5219895983413116) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6305728017056305) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4991271647192956) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6548973211135192) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4742927237407533) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6789172969215553) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4527442721757609) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6961503178205657) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.441597310417422) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.699842414247712) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.44603105583383) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.44603105583383) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.699842414247712) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.441597310417422) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6961503178205657) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4527442721757609) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6789172969215553) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4742927237407533) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6548973211135192) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4991271647192956) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6305728017056305) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5219895983413116) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6097832347282783) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5403736833307407) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5939277846017972) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5537264932943513) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5829500044515703) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5625230105581835) q5, q6, q7, q8;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5761008160002437) q5, q6, q7, q8;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7;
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
