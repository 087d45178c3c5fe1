OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.2.0"
// name: "eigenprojector"
// shape: [4, 4]
// alpha: 2.228335321681998
// error: 0.00999390403508496
// queries: 61
// system_qubits: 2
// ancilla_qubits: 8
// With the ancillas 0 before and after, the little-endian system sees matrix/alpha.
include "stdgates.inc";
gate scaling_1 q0, q1, q2, q3 {
  x q0;
  x q1;
  x q2;
  ry(0.5423567049865096) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  inv @ ry(0.5423567049865096) q3;
  ctrl(3) @ x q0, q1, q2, q3;
  x q2;
  x q1;
  x q0;
}
gate shift_1 q0, q1, q2, q3 {
  ctrl(3) @ x q3, q0, q1, q2;
  ccx q3, q0, q1;
  cx q3, q0;
}
gate basis_change_1 q0, q1 {
  gphase(5.715797650284255);
  rz(0.6530853213280761) q0;
  ry(3.115162611018348) q0;
  inv @ rz(0.09870145326010221) q0;
  gphase(0.27719193403398706);
  rz(3.0736135270080016) q1;
  ry(1.1106768474623259) q1;
  inv @ rz(1.1312324336575286) q1;
  gphase(0.9711905466752364);
  cx q0, q1;
  rz(1.5707963267948912) q0;
  ry(0.01907067055990989) q0;
  inv @ rz(1.5707963267948912) q0;
  inv @ rz(0.2809631720153791) q1;
  ry(1.300310558543886) q1;
  inv @ rz(0.7469177613692715) q1;
  gphase(-0.5139404666923253);
  cx q0, q1;
  inv @ rz(1.570796326794909) q0;
  ry(0.006409682443685155) q0;
  rz(1.2212453270876722e-14) q0;
  gphase(-0.7853981633974485);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  inv @ rz(3.740026519641674) q0;
  ry(0.015941488502630722) q0;
  rz(2.007450509195089) q0;
  gphase(-0.8662880052232925);
  rz(1.7556464574357875) q1;
  ry(1.8148527864769461) q1;
  inv @ rz(2.9252159463154896) q1;
  gphase(-0.5847847444398511);
}
gate c_mux_ry_1 q0, q1, q2, q3 {
  ry(0.6661082625312382) q1;
  cx q2, q1;
  inv @ ry(0.2085136792214055) q1;
  cx q3, q1;
  ry(0.03805262331550485) q1;
  cx q2, q1;
  inv @ ry(0.49564717012509607) q1;
  cx q0, q1;
  ry(0.49564717012509607) q1;
  cx q2, q1;
  inv @ ry(0.03805262331550485) q1;
  cx q3, q1;
  ry(0.2085136792214055) q1;
  cx q2, q1;
  inv @ ry(0.6661082625312382) q1;
  cx q0, q1;
}
gate basis_change_2 q0, q1 {
  gphase(6.2731749977480185);
  inv @ rz(2.227761055278605) q0;
  ry(1.551540939355709) q0;
  rz(3.1346018150363015) q0;
  gphase(0.4534203798788483);
  inv @ rz(3.97469664614015) q1;
  ry(2.2800056984624635) q1;
  rz(1.0317965367699446) q1;
  gphase(-1.4714500546851026);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(0.9066264668094034) q0;
  inv @ rz(1.5707963267948966) q0;
  inv @ rz(0.611913762003367) q1;
  ry(1.0493867471165408) q1;
  inv @ rz(0.6172593030808022) q1;
  gphase(-0.6145865325420845);
  cx q0, q1;
  inv @ rz(1.5707963267949) q0;
  ry(0.023263203014728593) q0;
  rz(3.219646771412954e-15) q0;
  gphase(-0.7853981633974485);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  inv @ rz(0.004774228378536471) q0;
  ry(1.570708966963967) q0;
  rz(1.620063840845381) q0;
  gphase(0.8076448062334223);
  rz(0.8006321373704672) q1;
  ry(0.9482262734130557) q1;
  rz(1.836071848984683) q1;
  gphase(1.3183519931775751);
}
gate c_mux_rz_1 q0, q1, q2 {
  inv @ rz(1.5712707196837992) q1;
  cx q2, q1;
  rz(1.3005665670458766) q1;
  cx q0, q1;
  inv @ rz(1.3005665670458766) q1;
  cx q2, q1;
  rz(1.5712707196837992) q1;
  cx q0, q1;
}
gate c_mux_rz_2 q0, q1 {
  inv @ rz(0.013670918297621792) q1;
  cx q0, q1;
  rz(0.013670918297621792) q1;
  cx q0, q1;
}
gate c_phases_1 q0, q1, q2 {
  c_mux_rz_1 q0, q1, q2;
  c_mux_rz_2 q0, q2;
  rz(4.545543102496552e-05) q0;
  gphase(2.272771551248276e-05);
}
gate basis_change_3 q0, q1 {
  gphase(1.6845819596086624);
  rz(3.0913970857343536) q0;
  ry(3.1220837778189616) q0;
  inv @ rz(1.572199852990366) q0;
  gphase(0.7595986163719938);
  inv @ rz(1.2990340560914944) q1;
  ry(2.3562277205717654) q1;
  rz(1.5708375369994858) q1;
  gphase(0.13590174045399572);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(1.0556158882119646) q0;
  inv @ rz(1.5707963267948966) q0;
  inv @ rz(0.6154208441094191) q1;
  ry(1.0472335997315891) q1;
  inv @ rz(0.6155091400320318) q1;
  gphase(-0.6154649920707254);
  cx q0, q1;
  inv @ rz(1.5707963267949037) q0;
  ry(0.010384197612127758) q0;
  rz(7.549516567451064e-15) q0;
  gphase(-0.7853981633974481);
  inv @ rz(0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  inv @ rz(3.4771184731496874e-07) q0;
  ry(1.5707963302656562) q0;
  inv @ rz(1.5707725046013674) q0;
  gphase(-0.7853864261566074);
  inv @ rz(2.2159763285985576) q1;
  ry(0.8967013012879073) q1;
  rz(2.010096350437422) q1;
  gphase(-0.10293998908056777);
}
gate c_oracle_1 q0, q1, q2, q3 {
  basis_change_1 q1, q2;
  c_mux_ry_1 q0, q3, q1, q2;
  basis_change_2 q1, q2;
  c_phases_1 q0, q1, q2;
  basis_change_3 q1, q2;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(1.5796650505736154) q5;
  shift_1 q0, q1, q2, q5;
  x q0;
  x q1;
  x q2;
  inv @ rz(1.4400904907412955) q5;
  ry(1.5772642758407238) q5;
  gphase(-0.7200452453706477);
  rz(0.7287872955662876) q5;
  ry(0.926768566233991) q5;
  rz(0.35243740023389825) q5;
  gphase(-1.0301839788948042);
  inv @ rz(0.9695479701758448) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(0.9695479701758448) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  inv @ rz(3.4940300538236913) q5;
  ry(0.9267685662339912) q5;
  rz(2.412805358023505) q5;
  gphase(1.0301839788948042);
  ry(0.04243707389689856) q7;
  cx q5, q7;
  inv @ ry(0.04243707389689856) q7;
  cx q5, q7;
  rz(1.562701672810564) q5;
  ry(1.4391475734968817) q5;
  inv @ rz(1.5761538789745948) q5;
  gphase(0.7200452453706476);
  inv @ rz(0.721413796272965) q5;
  ry(0.9220396539890182) q5;
  rz(1.4607568768532944) q5;
  gphase(-1.201124786504732);
  rz(0.9739314873864708) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  inv @ rz(0.9739314873864708) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(1.680835776736499) q5;
  ry(0.9220396539890182) q5;
  inv @ rz(2.420178857316828) q5;
  gphase(1.201124786504732);
  c_oracle_1 q5, q3, q4, q6;
  inv @ ry(2.192557229064723) q5;
  inv @ rz(1.570796326794897) q5;
  ry(1.5707963267948963) q5;
  inv @ rz(3.908904461929762) q5;
  gphase(-1.1690540675674326);
  inv @ rz(1.0962786145323613) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(1.0962786145323613) q5;
  ctrl(3) @ x q0, q1, q2, q5;
  rz(0.767311808339969) q5;
  ry(1.5707963267948966) q5;
  rz(4.71238898038469) q5;
  gphase(1.1690540675674326);
  ry(1.1739220496082028) q7;
  ctrl(3) @ x q0, q1, q2, q7;
  inv @ ry(1.1739220496082028) q7;
  ctrl(3) @ x q0, q1, q2, q7;
  x q2;
  x q1;
  x q0;
}
gate system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  scaling_1 q0, q1, q2, q8;
  pencil_1 q0, q1, q2, q3, q4, q5, q6, q7;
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
  inv @ rz(2.359451408016755) q9;
  inv @ rz(2.359451408016755) q9;
  inv @ rz(2.359451408016755) q9;
  inv @ rz(2.359451408016755) q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5732801169165969) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5674253543913332) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5752344376593548) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5650927415968137) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5779817873830333) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5618952061595228) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5816631627988975) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.557699075308624) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5864010958003787) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.552397527690058) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.592281176650764) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5459329051308908) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5993250085411685) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5383294202331343) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6074510351430664) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.529739219373078) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6164219048902995) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.52050004426963) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6257851331064754) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5111905222301978) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6348303536027218) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5026491552064505) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.642607209729247) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4959064137248086) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6480533791823968) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4919933839495985) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6502418055851706) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.491659008954662) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6486665176679116) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4951211034203582) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4951211034203582) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6486665176679116) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.491659008954662) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6502418055851706) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4919933839495985) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6480533791823968) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.4959064137248086) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.642607209729247) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5026491552064505) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6348303536027218) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5111905222301978) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6257851331064754) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.52050004426963) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6164219048902995) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.529739219373078) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.6074510351430664) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5383294202331343) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5993250085411685) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5459329051308908) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.592281176650764) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.552397527690058) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5864010958003787) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.557699075308624) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5816631627988975) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5618952061595228) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5779817873830333) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5650927415968137) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5752344376593548) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5674253543913332) q5, q6, q7, q8, q9;
  system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
  projector_phase_1(-1.5732801169165969) q5, q6, q7, q8, q9;
  inv @ system_gate_1 q0, q1, q2, q3, q4, q5, q6, q7, q8;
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
