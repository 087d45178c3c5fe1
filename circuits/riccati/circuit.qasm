OPENQASM 3.0;
// format: 1
// generator: "qobliq 0.1.0"
// name: "riccati"
// shape: [2, 2]
// alpha: 5.826561531874742
// error: 0.00999256283188491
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
gate basis_change_1 q0 {
  rz(1.2487022582164806) q0;
  ry(1.5569131417269457) q0;
  rz(-1.813880560671577) q0;
  gphase(-1.3469354855679234);
}
gate mux_rz_1 q0, q1 {
  rz(-0.32209714384464505) q0;
  cx q1, q0;
  rz(1.570800535314698) q0;
  cx q1, q0;
}
gate basis_change_2 q0 {
  rz(-6.0372050743904655) q0;
  ry(1.5707761486064655) q0;
  rz(-0.2056354927119326) q0;
  gphase(-1.2285268129116576);
}
gate mux_ry_1 q0, q1 {
  ry(2.1865687300623144) q0;
  cx q1, q0;
  ry(-0.9549693041056782) q0;
  cx q1, q0;
}
gate basis_change_3 q0 {
  rz(3.3361483551388336) q0;
  ry(1.982464329092072) q0;
  rz(0.34885517518652764) q0;
  gphase(-1.1076695985773795);
}
gate mux_rz_2 q0, q1 {
  rz(-1.776424116821203) q0;
  cx q1, q0;
  rz(-0.7018841634650435) q0;
  cx q1, q0;
}
gate basis_change_4 q0 {
  rz(-5.208141785245332) q0;
  ry(1.5028712278303429) q0;
  rz(1.055271470027221) q0;
  gphase(1.2707852860070437);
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
  ry(0.5471524726270225) q1;
  cx q2, q1;
  ry(-0.023463070225766824) q1;
  cx q3, q1;
  ry(-0.021622348543516995) q1;
  cx q2, q1;
  ry(-0.5020670538577388) q1;
  cx q0, q1;
  ry(0.5020670538577388) q1;
  cx q2, q1;
  ry(0.021622348543516995) q1;
  cx q3, q1;
  ry(0.023463070225766824) q1;
  cx q2, q1;
  ry(-0.5471524726270225) q1;
  cx q0, q1;
}
gate basis_change_6 q0, q1 {
  gphase(4.872024489837015);
  rz(0.007106592321136418) q0;
  ry(1.7329369239330463) q0;
  rz(-1.569657402103731) q0;
  gphase(-0.7812754048912973);
  rz(0.06765907249351855) q1;
  ry(0.8027142633091343) q1;
  rz(-1.8327016390576967) q1;
  gphase(-0.8825212832820889);
  cx q0, q1;
  rz(1.5707963267948966) q0;
  ry(1.434955457163546) q0;
  rz(-1.5707963267948966) q0;
  rz(-0.6154797015059494) q1;
  ry(1.0471975555839026) q1;
  rz(-0.6154797122526059) q1;
  gphase(-0.6154797068792777);
  cx q0, q1;
  rz(1.5707963268017142) q0;
  ry(1.1514753242349113e-05) q0;
  rz(-3.1415926535966108) q0;
  gphase(-0.7853981633974484);
  rz(-0.6154797086703869) q1;
  ry(1.0471975511965979) q1;
  rz(2.5261129449194053) q1;
  gphase(0.9553166181245092);
  cx q0, q1;
  rz(3.132740088360796) q0;
  ry(1.5708062957600297) q0;
  rz(-0.2610855816392421) q0;
  gphase(1.435827253360777);
  rz(-2.673787475292579) q1;
  ry(1.994421961353317) q1;
  rz(2.771631887731172) q1;
  gphase(0.048922206219296216);
}
gate c_mux_rz_1 q0, q1, q2 {
  rz(1.5721414173341715) q1;
  cx q2, q1;
  rz(-0.9549921903172183) q1;
  cx q0, q1;
  rz(0.9549921903172183) q1;
  cx q2, q1;
  rz(-1.5721414173341715) q1;
  cx q0, q1;
}
gate c_mux_rz_2 q0, q1 {
  crz(-0.012217283402476964) q0, q1;
}
gate c_phases_1 q0, q1, q2 {
  c_mux_rz_1 q0, q1, q2;
  c_mux_rz_2 q0, q2;
  p(8.714069914206313e-06) q0;
}
gate basis_change_7 q0 {
  rz(0.2597403610525366) q0;
  ry(3.1415859423586516) q0;
  rz(-3.3334231634532263) q0;
  gphase(1.5056821193926768);
}
gate mux_rz_3 q0, q1 {
  rz(1.2633950677558299) q0;
  cx q1, q0;
  rz(0.8467358431753252) q0;
  cx q1, q0;
}
gate basis_change_8 q0 {
  rz(0.19183050988282235) q0;
  ry(1.5707918810611496) q0;
  rz(3.1415876260581053) q0;
  gphase(-1.167482326580263);
}
gate mux_ry_2 q0, q1 {
  ry(1.5707963267948963) q0;
  cx q1, q0;
  ry(-0.6158220878172245) q0;
  cx q1, q0;
}
gate basis_change_9 q0 {
  rz(-0.0005827510998854812) q0;
  ry(1.5707963267070584) q0;
  rz(-5.700308483346923) q0;
  gphase(0.47436373017941613);
}
gate mux_rz_4 q0, q1 {
  rz(1.90083175866107e-08) q0;
  cx q1, q0;
  rz(-3.1415902584914206) q0;
  cx q1, q0;
}
gate basis_change_10 q0 {
  rz(0.9879195029625947) q0;
  ry(1.566676564623439) q0;
  rz(1.5707963267070568) q0;
  gphase(-0.29143843084105703);
}
gate basis_change_11 q0, q1 {
  basis_change_7 q0;
  mux_rz_3 q1, q0;
  basis_change_8 q0;
  mux_ry_2 q1, q0;
  basis_change_9 q0;
  mux_rz_4 q1, q0;
  basis_change_10 q0;
}
gate c_oracle_1 q0, q1, q2, q3 {
  basis_change_5 q1, q2;
  c_mux_ry_1 q0, q3, q1, q2;
  basis_change_6 q1, q2;
  c_phases_1 q0, q1, q2;
  basis_change_11 q1, q2;
}
gate pencil_1 q0, q1, q2, q3, q4, q5, q6, q7 {
  ry(1.6367484342873635) q5;
  shift_1 q0, q1, q2, q5;
  x q0;
  x q1;
  x q2;
  rz(-2.0307812719253233) q5;
  ry(1.6355282698671405) q5;
  gphase(-1.0153906359626617);
  rz(3.6969983444220285) q5;
  ry(0.8982598228992278) q5;
  rz(0.2920060444871371) q5;
  gphase(-0.5916847683029758);
  ctrl(3) @ rz(2.4037958270087616) q0, q1, q2, q5;
  ctrl(2) @ p(1.0153906359626617) q0, q1, q2;
  rz(-3.4335986980769304) q5;
  ry(0.8982598228992278) q5;
  rz(-0.5554056908322349) q5;
  gphase(0.5916847683029758);
  cry(0.16535364942509242) q5, q7;
  rz(1.4655835953825533) q5;
  ry(2.020844138966502) q5;
  rz(-4.816842897923063) q5;
  gphase(-0.5554056908322349);
  rz(1.5704169198579119) q5;
  ry(1.012897565899518) q5;
  rz(2.6034673302903246) q5;
  gphase(-0.03925989255301337);
  ctrl(3) @ rz(-3.0303007278335814) q0, q1, q2, q5;
  ctrl(2) @ p(-2.586186962757558) q0, q1, q2;
  rz(0.5381253232994685) q5;
  ry(1.0128975658995183) q5;
  rz(-4.712009573447705) q5;
  gphase(0.03925989255301337);
  c_oracle_1 q5, q3, q4, q6;
  ry(-1.8290878018560903) q5;
  rz(-1.570796326794897) q5;
  ry(1.5707963267948966) q5;
  rz(-3.3897583476832387) q5;
  gphase(-0.9094810104441712);
  ctrl(3) @ rz(-1.8290878018560903) q0, q1, q2, q5;
  rz(0.24816569409344558) q5;
  ry(1.5707963267948963) q5;
  rz(4.71238898038469) q5;
  gphase(0.9094810104441712);
  ctrl(3) @ ry(3.141592653589793) q0, q1, q2, q7;
  x q4;
  ctrl(4) @ ry(-1.4509316471738636) q0, q1, q2, q4, q7;
  x q4;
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
gate pseudoinverse_1 q0, q1, q2, q3, q4, q5, q6, q7, q8 {
  h q8;
  rz(-9.431456097011928) q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5729627062488751) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5673168498118952) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5760455826767812) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5632356028849739) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5812969132059609) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5566422631381993) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5893971157076592) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5468868716164481) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6009270518763763) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5335085473242347) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.61616017566769) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5165100118801713) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6347040601724279) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4968106326893889) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6549622527812755) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4768202250251101) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6736363881426648) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.460675088574534) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6859937564906282) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4532397881874066) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6876855668992434) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4576478588182655) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4576478588182655) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6876855668992434) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4532397881874066) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6859937564906282) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.460675088574534) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6736363881426648) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4768202250251101) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6549622527812755) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.4968106326893889) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6347040601724279) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5165100118801713) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.61616017566769) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5335085473242347) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.6009270518763763) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5468868716164481) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5893971157076592) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5566422631381993) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5812969132059609) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5632356028849739) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5760455826767812) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5673168498118952) q5, q6, q7, q8;
  system_1 q0, q1, q2, q3, q4, q5, q6, q7;
  projector_phase_1(-1.5729627062488751) q5, q6, q7, q8;
  inv @ system_1 q0, q1, q2, q3, q4, q5, q6, q7;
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
