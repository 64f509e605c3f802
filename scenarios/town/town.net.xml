<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="-400.00,-300.00,1300.00,800.00" origBoundary="-400.00,-300.00,1300.00,800.00" projParameter="!"/>

    <edge id=":A0_0" function="internal">
        <lane id=":A0_0_0" index="0" speed="6.08" length="7.74" shape="-1.60,3.20 -1.30,1.10 -0.40,-0.40 1.10,-1.30 3.20,-1.60"/>
    </edge>
    <edge id=":A0_1" function="internal">
        <lane id=":A0_1_0" index="0" speed="3.90" length="2.58" shape="3.20,1.60 2.50,1.70 2.00,2.00 1.70,2.50 1.60,3.20"/>
    </edge>
    <edge id=":A1_0" function="internal">
        <lane id=":A1_0_0" index="0" speed="7.33" length="11.73" shape="-1.60,260.40 -1.95,256.55 -3.00,253.80 -4.75,252.15 -7.20,251.60"/>
    </edge>
    <edge id=":A1_1" function="internal">
        <lane id=":A1_1_0" index="0" speed="13.89" length="20.80" shape="-1.60,260.40 -1.60,239.60"/>
    </edge>
    <edge id=":A1_2" function="internal">
        <lane id=":A1_2_0" index="0" speed="9.09" length="7.05" shape="-1.60,260.40 -0.84,255.56 -0.04,253.56"/>
    </edge>
    <edge id=":A1_12" function="internal">
        <lane id=":A1_12_0" index="0" speed="9.09" length="11.55" shape="-0.04,253.56 1.15,250.60 3.97,246.75 7.20,245.20"/>
    </edge>
    <edge id=":A1_3" function="internal">
        <lane id=":A1_3_0" index="0" speed="6.51" length="9.03" shape="7.20,254.80 4.75,255.15 3.00,256.20 1.95,257.95 1.60,260.40"/>
    </edge>
    <edge id=":A1_4" function="internal">
        <lane id=":A1_4_0" index="0" speed="13.89" length="14.83" shape="7.20,254.80 2.54,254.30 -0.89,253.20 -3.88,252.10 -7.20,251.60"/>
    </edge>
    <edge id=":A1_5" function="internal">
        <lane id=":A1_5_0" index="0" speed="8.67" length="8.16" shape="7.20,251.60 3.35,250.85 0.60,248.60 0.32,247.97"/>
    </edge>
    <edge id=":A1_13" function="internal">
        <lane id=":A1_13_0" index="0" speed="8.67" length="8.69" shape="0.32,247.97 -1.05,244.85 -1.60,239.60"/>
    </edge>
    <edge id=":A1_6" function="internal">
        <lane id=":A1_6_0" index="0" speed="6.51" length="9.03" shape="1.60,239.60 1.95,242.05 3.00,243.80 4.75,244.85 7.20,245.20"/>
    </edge>
    <edge id=":A1_7" function="internal">
        <lane id=":A1_7_0" index="0" speed="13.89" length="20.80" shape="1.60,239.60 1.60,260.40"/>
    </edge>
    <edge id=":A1_8" function="internal">
        <lane id=":A1_8_0" index="0" speed="8.45" length="5.56" shape="1.60,239.60 0.84,243.57 0.15,244.92"/>
    </edge>
    <edge id=":A1_14" function="internal">
        <lane id=":A1_14_0" index="0" speed="8.45" length="10.38" shape="0.15,244.92 -1.15,247.46 -3.97,250.42 -7.20,251.60"/>
    </edge>
    <edge id=":A1_9" function="internal">
        <lane id=":A1_9_0" index="0" speed="6.51" length="9.03" shape="-7.20,245.20 -4.75,244.85 -3.00,243.80 -1.95,242.05 -1.60,239.60"/>
    </edge>
    <edge id=":A1_10" function="internal">
        <lane id=":A1_10_0" index="0" speed="13.89" length="14.40" shape="-7.20,245.20 7.20,245.20"/>
    </edge>
    <edge id=":A1_11" function="internal">
        <lane id=":A1_11_0" index="0" speed="8.67" length="5.00" shape="-7.20,248.40 -3.35,249.15 -2.52,249.83"/>
    </edge>
    <edge id=":A1_15" function="internal">
        <lane id=":A1_15_0" index="0" speed="8.67" length="11.85" shape="-2.52,249.83 -0.60,251.40 1.05,255.15 1.60,260.40"/>
    </edge>
    <edge id=":A1B1_pocket_0" function="internal">
        <lane id=":A1B1_pocket_0_0" index="0" speed="13.89" length="8.40" shape="226.00,245.20 234.00,245.20"/>
        <lane id=":A1B1_pocket_0_1" index="1" speed="13.89" length="8.40" shape="226.00,245.20 228.46,245.70 230.00,246.80 231.54,247.90 234.00,248.40"/>
    </edge>
    <edge id=":A2_0" function="internal">
        <lane id=":A2_0_0" index="0" speed="6.08" length="7.74" shape="3.20,501.60 1.10,501.30 -0.40,500.40 -1.30,498.90 -1.60,496.80"/>
    </edge>
    <edge id=":A2_1" function="internal">
        <lane id=":A2_1_0" index="0" speed="3.90" length="2.58" shape="1.60,496.80 1.70,497.50 2.00,498.00 2.50,498.30 3.20,498.40"/>
    </edge>
    <edge id=":B0_0" function="internal">
        <lane id=":B0_0_0" index="0" speed="6.51" length="9.03" shape="298.40,7.20 298.05,4.75 297.00,3.00 295.25,1.95 292.80,1.60"/>
    </edge>
    <edge id=":B0_1" function="internal">
        <lane id=":B0_1_0" index="0" speed="13.89" length="14.40" shape="298.40,7.20 298.40,-7.20"/>
    </edge>
    <edge id=":B0_2" function="internal">
        <lane id=":B0_2_0" index="0" speed="8.00" length="4.07" shape="298.40,7.20 298.95,3.35 299.04,3.20"/>
    </edge>
    <edge id=":B0_12" function="internal">
        <lane id=":B0_12_0" index="0" speed="8.00" length="10.13" shape="299.04,3.20 300.60,0.60 303.35,-1.05 307.20,-1.60"/>
    </edge>
    <edge id=":B0_3" function="internal">
        <lane id=":B0_3_0" index="0" speed="6.51" length="9.03" shape="307.20,1.60 304.75,1.95 303.00,3.00 301.95,4.75 301.60,7.20"/>
    </edge>
    <edge id=":B0_4" function="internal">
        <lane id=":B0_4_0" index="0" speed="8.33" length="14.40" shape="307.20,1.60 292.80,1.60"/>
    </edge>
    <edge id=":B0_5" function="internal">
        <lane id=":B0_5_0" index="0" speed="8.00" length="14.19" shape="307.20,1.60 303.35,1.05 300.60,-0.60 298.95,-3.35 298.40,-7.20"/>
    </edge>
    <edge id=":B0_6" function="internal">
        <lane id=":B0_6_0" index="0" speed="6.51" length="9.03" shape="301.60,-7.20 301.95,-4.75 303.00,-3.00 304.75,-1.95 307.20,-1.60"/>
    </edge>
    <edge id=":B0_7" function="internal">
        <lane id=":B0_7_0" index="0" speed="13.89" length="14.40" shape="301.60,-7.20 301.60,7.20"/>
    </edge>
    <edge id=":B0_8" function="internal">
        <lane id=":B0_8_0" index="0" speed="8.00" length="4.07" shape="301.60,-7.20 301.05,-3.35 300.96,-3.20"/>
    </edge>
    <edge id=":B0_13" function="internal">
        <lane id=":B0_13_0" index="0" speed="8.00" length="10.13" shape="300.96,-3.20 299.40,-0.60 296.65,1.05 292.80,1.60"/>
    </edge>
    <edge id=":B0_9" function="internal">
        <lane id=":B0_9_0" index="0" speed="6.51" length="9.03" shape="292.80,-1.60 295.25,-1.95 297.00,-3.00 298.05,-4.75 298.40,-7.20"/>
    </edge>
    <edge id=":B0_10" function="internal">
        <lane id=":B0_10_0" index="0" speed="8.33" length="14.40" shape="292.80,-1.60 307.20,-1.60"/>
    </edge>
    <edge id=":B0_11" function="internal">
        <lane id=":B0_11_0" index="0" speed="8.00" length="14.19" shape="292.80,-1.60 296.65,-1.05 299.40,0.60 301.05,3.35 301.60,7.20"/>
    </edge>
    <edge id=":B1_0" function="internal">
        <lane id=":B1_0_0" index="0" speed="6.51" length="9.03" shape="298.40,260.40 298.05,257.95 297.00,256.20 295.25,255.15 292.80,254.80"/>
    </edge>
    <edge id=":B1_1" function="internal">
        <lane id=":B1_1_0" index="0" speed="13.89" length="20.80" shape="298.40,260.40 298.40,239.60"/>
    </edge>
    <edge id=":B1_2" function="internal">
        <lane id=":B1_2_0" index="0" speed="9.09" length="7.05" shape="298.40,260.40 299.16,255.56 299.96,253.56"/>
    </edge>
    <edge id=":B1_12" function="internal">
        <lane id=":B1_12_0" index="0" speed="9.09" length="11.55" shape="299.96,253.56 301.15,250.60 303.97,246.75 307.20,245.20"/>
    </edge>
    <edge id=":B1_3" function="internal">
        <lane id=":B1_3_0" index="0" speed="6.51" length="9.03" shape="307.20,254.80 304.75,255.15 303.00,256.20 301.95,257.95 301.60,260.40"/>
    </edge>
    <edge id=":B1_4" function="internal">
        <lane id=":B1_4_0" index="0" speed="13.89" length="14.40" shape="307.20,254.80 292.80,254.80"/>
    </edge>
    <edge id=":B1_5" function="internal">
        <lane id=":B1_5_0" index="0" speed="8.67" length="8.16" shape="307.20,251.60 303.35,250.85 300.60,248.60 300.32,247.97"/>
    </edge>
    <edge id=":B1_13" function="internal">
        <lane id=":B1_13_0" index="0" speed="8.67" length="8.69" shape="300.32,247.97 298.95,244.85 298.40,239.60"/>
    </edge>
    <edge id=":B1_6" function="internal">
        <lane id=":B1_6_0" index="0" speed="6.51" length="9.03" shape="301.60,239.60 301.95,242.05 303.00,243.80 304.75,244.85 307.20,245.20"/>
    </edge>
    <edge id=":B1_7" function="internal">
        <lane id=":B1_7_0" index="0" speed="13.89" length="20.80" shape="301.60,239.60 301.60,260.40"/>
    </edge>
    <edge id=":B1_8" function="internal">
        <lane id=":B1_8_0" index="0" speed="9.09" length="7.05" shape="301.60,239.60 300.84,244.44 300.04,246.44"/>
    </edge>
    <edge id=":B1_14" function="internal">
        <lane id=":B1_14_0" index="0" speed="9.09" length="11.55" shape="300.04,246.44 298.85,249.40 296.03,253.25 292.80,254.80"/>
    </edge>
    <edge id=":B1_9" function="internal">
        <lane id=":B1_9_0" index="0" speed="6.51" length="9.03" shape="292.80,245.20 295.25,244.85 297.00,243.80 298.05,242.05 298.40,239.60"/>
    </edge>
    <edge id=":B1_10" function="internal">
        <lane id=":B1_10_0" index="0" speed="13.89" length="14.40" shape="292.80,245.20 307.20,245.20"/>
    </edge>
    <edge id=":B1_11" function="internal">
        <lane id=":B1_11_0" index="0" speed="8.67" length="8.16" shape="292.80,248.40 296.65,249.15 299.40,251.40 299.68,252.03"/>
    </edge>
    <edge id=":B1_15" function="internal">
        <lane id=":B1_15_0" index="0" speed="8.67" length="8.69" shape="299.68,252.03 301.05,255.15 301.60,260.40"/>
    </edge>
    <edge id=":B1A1_pocket_0" function="internal">
        <lane id=":B1A1_pocket_0_0" index="0" speed="13.89" length="8.40" shape="74.00,254.80 66.00,254.80"/>
        <lane id=":B1A1_pocket_0_1" index="1" speed="13.89" length="8.40" shape="74.00,254.80 71.54,254.30 70.00,253.20 68.46,252.10 66.00,251.60"/>
    </edge>
    <edge id=":B1C1_pocket_0" function="internal">
        <lane id=":B1C1_pocket_0_0" index="0" speed="13.89" length="8.40" shape="526.00,245.20 534.00,245.20"/>
        <lane id=":B1C1_pocket_0_1" index="1" speed="13.89" length="8.40" shape="526.00,245.20 528.46,245.70 530.00,246.80 531.54,247.90 534.00,248.40"/>
    </edge>
    <edge id=":B2_0" function="internal">
        <lane id=":B2_0_0" index="0" speed="8.33" length="14.40" shape="307.20,501.60 292.80,501.60"/>
    </edge>
    <edge id=":B2_1" function="internal">
        <lane id=":B2_1_0" index="0" speed="8.00" length="14.19" shape="307.20,501.60 303.35,501.05 300.60,499.40 298.95,496.65 298.40,492.80"/>
    </edge>
    <edge id=":B2_2" function="internal">
        <lane id=":B2_2_0" index="0" speed="6.51" length="9.03" shape="301.60,492.80 301.95,495.25 303.00,497.00 304.75,498.05 307.20,498.40"/>
    </edge>
    <edge id=":B2_3" function="internal">
        <lane id=":B2_3_0" index="0" speed="8.00" length="14.19" shape="301.60,492.80 301.05,496.65 299.40,499.40 296.65,501.05 292.80,501.60"/>
    </edge>
    <edge id=":B2_4" function="internal">
        <lane id=":B2_4_0" index="0" speed="6.51" length="9.03" shape="292.80,498.40 295.25,498.05 297.00,497.00 298.05,495.25 298.40,492.80"/>
    </edge>
    <edge id=":B2_5" function="internal">
        <lane id=":B2_5_0" index="0" speed="8.33" length="14.40" shape="292.80,498.40 307.20,498.40"/>
    </edge>
    <edge id=":C0_0" function="internal">
        <lane id=":C0_0_0" index="0" speed="6.51" length="9.03" shape="598.40,7.20 598.05,4.75 597.00,3.00 595.25,1.95 592.80,1.60"/>
    </edge>
    <edge id=":C0_1" function="internal">
        <lane id=":C0_1_0" index="0" speed="8.00" length="14.19" shape="598.40,7.20 598.95,3.35 600.60,0.60 603.35,-1.05 607.20,-1.60"/>
    </edge>
    <edge id=":C0_2" function="internal">
        <lane id=":C0_2_0" index="0" speed="6.51" length="9.03" shape="607.20,1.60 604.75,1.95 603.00,3.00 601.95,4.75 601.60,7.20"/>
    </edge>
    <edge id=":C0_3" function="internal">
        <lane id=":C0_3_0" index="0" speed="8.33" length="14.40" shape="607.20,1.60 592.80,1.60"/>
    </edge>
    <edge id=":C0_4" function="internal">
        <lane id=":C0_4_0" index="0" speed="8.33" length="14.40" shape="592.80,-1.60 607.20,-1.60"/>
    </edge>
    <edge id=":C0_5" function="internal">
        <lane id=":C0_5_0" index="0" speed="8.00" length="14.19" shape="592.80,-1.60 596.65,-1.05 599.40,0.60 601.05,3.35 601.60,7.20"/>
    </edge>
    <edge id=":C1_0" function="internal">
        <lane id=":C1_0_0" index="0" speed="6.51" length="9.03" shape="598.40,260.40 598.05,257.95 597.00,256.20 595.25,255.15 592.80,254.80"/>
    </edge>
    <edge id=":C1_1" function="internal">
        <lane id=":C1_1_0" index="0" speed="13.89" length="20.80" shape="598.40,260.40 598.40,239.60"/>
    </edge>
    <edge id=":C1_2" function="internal">
        <lane id=":C1_2_0" index="0" speed="8.45" length="5.56" shape="598.40,260.40 599.16,256.43 599.85,255.08"/>
    </edge>
    <edge id=":C1_12" function="internal">
        <lane id=":C1_12_0" index="0" speed="8.45" length="10.38" shape="599.85,255.08 601.15,252.54 603.97,249.58 607.20,248.40"/>
    </edge>
    <edge id=":C1_3" function="internal">
        <lane id=":C1_3_0" index="0" speed="6.51" length="9.03" shape="607.20,254.80 604.75,255.15 603.00,256.20 601.95,257.95 601.60,260.40"/>
    </edge>
    <edge id=":C1_4" function="internal">
        <lane id=":C1_4_0" index="0" speed="13.89" length="14.40" shape="607.20,254.80 592.80,254.80"/>
    </edge>
    <edge id=":C1_5" function="internal">
        <lane id=":C1_5_0" index="0" speed="8.67" length="5.00" shape="607.20,251.60 603.35,250.85 602.52,250.17"/>
    </edge>
    <edge id=":C1_13" function="internal">
        <lane id=":C1_13_0" index="0" speed="8.67" length="11.85" shape="602.52,250.17 600.60,248.60 598.95,244.85 598.40,239.60"/>
    </edge>
    <edge id=":C1_6" function="internal">
        <lane id=":C1_6_0" index="0" speed="7.33" length="11.73" shape="601.60,239.60 601.95,243.45 603.00,246.20 604.75,247.85 607.20,248.40"/>
    </edge>
    <edge id=":C1_7" function="internal">
        <lane id=":C1_7_0" index="0" speed="13.89" length="20.80" shape="601.60,239.60 601.60,260.40"/>
    </edge>
    <edge id=":C1_8" function="internal">
        <lane id=":C1_8_0" index="0" speed="9.09" length="7.05" shape="601.60,239.60 600.84,244.44 600.04,246.44"/>
    </edge>
    <edge id=":C1_14" function="internal">
        <lane id=":C1_14_0" index="0" speed="9.09" length="11.55" shape="600.04,246.44 598.85,249.40 596.03,253.25 592.80,254.80"/>
    </edge>
    <edge id=":C1_9" function="internal">
        <lane id=":C1_9_0" index="0" speed="6.51" length="9.03" shape="592.80,245.20 595.25,244.85 597.00,243.80 598.05,242.05 598.40,239.60"/>
    </edge>
    <edge id=":C1_10" function="internal">
        <lane id=":C1_10_0" index="0" speed="13.89" length="14.83" shape="592.80,245.20 597.46,245.70 600.89,246.80 603.88,247.90 607.20,248.40"/>
    </edge>
    <edge id=":C1_11" function="internal">
        <lane id=":C1_11_0" index="0" speed="8.67" length="8.16" shape="592.80,248.40 596.65,249.15 599.40,251.40 599.68,252.03"/>
    </edge>
    <edge id=":C1_15" function="internal">
        <lane id=":C1_15_0" index="0" speed="8.67" length="8.69" shape="599.68,252.03 601.05,255.15 601.60,260.40"/>
    </edge>
    <edge id=":C1B1_pocket_0" function="internal">
        <lane id=":C1B1_pocket_0_0" index="0" speed="13.89" length="8.40" shape="374.00,254.80 366.00,254.80"/>
        <lane id=":C1B1_pocket_0_1" index="1" speed="13.89" length="8.40" shape="374.00,254.80 371.54,254.30 370.00,253.20 368.46,252.10 366.00,251.60"/>
    </edge>
    <edge id=":C2_0" function="internal">
        <lane id=":C2_0_0" index="0" speed="6.51" length="9.03" shape="598.40,507.20 598.05,504.75 597.00,503.00 595.25,501.95 592.80,501.60"/>
    </edge>
    <edge id=":C2_1" function="internal">
        <lane id=":C2_1_0" index="0" speed="13.89" length="14.40" shape="598.40,507.20 598.40,492.80"/>
    </edge>
    <edge id=":C2_2" function="internal">
        <lane id=":C2_2_0" index="0" speed="8.00" length="4.07" shape="598.40,507.20 598.95,503.35 599.04,503.20"/>
    </edge>
    <edge id=":C2_12" function="internal">
        <lane id=":C2_12_0" index="0" speed="8.00" length="10.13" shape="599.04,503.20 600.60,500.60 603.35,498.95 607.20,498.40"/>
    </edge>
    <edge id=":C2_3" function="internal">
        <lane id=":C2_3_0" index="0" speed="6.51" length="9.03" shape="607.20,501.60 604.75,501.95 603.00,503.00 601.95,504.75 601.60,507.20"/>
    </edge>
    <edge id=":C2_4" function="internal">
        <lane id=":C2_4_0" index="0" speed="8.33" length="14.40" shape="607.20,501.60 592.80,501.60"/>
    </edge>
    <edge id=":C2_5" function="internal">
        <lane id=":C2_5_0" index="0" speed="8.00" length="14.19" shape="607.20,501.60 603.35,501.05 600.60,499.40 598.95,496.65 598.40,492.80"/>
    </edge>
    <edge id=":C2_6" function="internal">
        <lane id=":C2_6_0" index="0" speed="6.51" length="9.03" shape="601.60,492.80 601.95,495.25 603.00,497.00 604.75,498.05 607.20,498.40"/>
    </edge>
    <edge id=":C2_7" function="internal">
        <lane id=":C2_7_0" index="0" speed="13.89" length="14.40" shape="601.60,492.80 601.60,507.20"/>
    </edge>
    <edge id=":C2_8" function="internal">
        <lane id=":C2_8_0" index="0" speed="8.00" length="4.07" shape="601.60,492.80 601.05,496.65 600.96,496.80"/>
    </edge>
    <edge id=":C2_13" function="internal">
        <lane id=":C2_13_0" index="0" speed="8.00" length="10.13" shape="600.96,496.80 599.40,499.40 596.65,501.05 592.80,501.60"/>
    </edge>
    <edge id=":C2_9" function="internal">
        <lane id=":C2_9_0" index="0" speed="6.51" length="9.03" shape="592.80,498.40 595.25,498.05 597.00,497.00 598.05,495.25 598.40,492.80"/>
    </edge>
    <edge id=":C2_10" function="internal">
        <lane id=":C2_10_0" index="0" speed="8.33" length="14.40" shape="592.80,498.40 607.20,498.40"/>
    </edge>
    <edge id=":C2_11" function="internal">
        <lane id=":C2_11_0" index="0" speed="8.00" length="14.19" shape="592.80,498.40 596.65,498.95 599.40,500.60 601.05,503.35 601.60,507.20"/>
    </edge>
    <edge id=":D0_0" function="internal">
        <lane id=":D0_0_0" index="0" speed="3.90" length="2.58" shape="898.40,3.20 898.30,2.50 898.00,2.00 897.50,1.70 896.80,1.60"/>
    </edge>
    <edge id=":D0_1" function="internal">
        <lane id=":D0_1_0" index="0" speed="6.08" length="7.74" shape="896.80,-1.60 898.90,-1.30 900.40,-0.40 901.30,1.10 901.60,3.20"/>
    </edge>
    <edge id=":D2_0" function="internal">
        <lane id=":D2_0_0" index="0" speed="6.08" length="7.74" shape="901.60,496.80 901.30,498.90 900.40,500.40 898.90,501.30 896.80,501.60"/>
    </edge>
    <edge id=":D2_1" function="internal">
        <lane id=":D2_1_0" index="0" speed="3.90" length="2.58" shape="896.80,498.40 897.50,498.30 898.00,498.00 898.30,497.50 898.40,496.80"/>
    </edge>
    <edge id=":Re_0" function="internal">
        <lane id=":Re_0_0" index="0" speed="6.55" length="7.78" shape="927.89,251.60 925.83,251.88 924.23,252.72 923.08,254.13 922.40,256.09"/>
    </edge>
    <edge id=":Re_1" function="internal">
        <lane id=":Re_1_0" index="0" speed="6.55" length="7.78" shape="922.40,243.91 923.08,245.87 924.23,247.28 925.83,248.12 927.89,248.40"/>
    </edge>
    <edge id=":Re_2" function="internal">
        <lane id=":Re_2_0" index="0" speed="8.33" length="12.28" shape="922.40,243.91 922.96,247.19 923.14,250.00 922.96,252.81 922.40,256.09"/>
    </edge>
    <edge id=":Rn_0" function="internal">
        <lane id=":Rn_0_0" index="0" speed="6.55" length="7.78" shape="898.40,277.89 898.12,275.83 897.28,274.23 895.87,273.08 893.91,272.40"/>
    </edge>
    <edge id=":Rn_1" function="internal">
        <lane id=":Rn_1_0" index="0" speed="6.55" length="7.78" shape="906.09,272.40 904.13,273.08 902.72,274.23 901.88,275.83 901.60,277.89"/>
    </edge>
    <edge id=":Rn_2" function="internal">
        <lane id=":Rn_2_0" index="0" speed="8.33" length="12.28" shape="906.09,272.40 902.81,272.96 900.00,273.14 897.19,272.96 893.91,272.40"/>
    </edge>
    <edge id=":Rs_0" function="internal">
        <lane id=":Rs_0_0" index="0" speed="6.55" length="7.78" shape="901.60,222.11 901.88,224.17 902.72,225.77 904.13,226.92 906.09,227.60"/>
    </edge>
    <edge id=":Rs_1" function="internal">
        <lane id=":Rs_1_0" index="0" speed="6.55" length="7.78" shape="893.91,227.60 895.87,226.92 897.28,225.77 898.12,224.17 898.40,222.11"/>
    </edge>
    <edge id=":Rs_2" function="internal">
        <lane id=":Rs_2_0" index="0" speed="8.33" length="12.28" shape="893.91,227.60 897.19,227.04 900.00,226.86 902.81,227.04 906.09,227.60"/>
    </edge>
    <edge id=":Rw_0" function="internal">
        <lane id=":Rw_0_0" index="0" speed="8.02" length="7.96" shape="878.34,259.25 876.86,257.30 875.33,255.91 873.75,255.08 872.11,254.80"/>
    </edge>
    <edge id=":Rw_1" function="internal">
        <lane id=":Rw_1_0" index="0" speed="8.33" length="15.70" shape="878.34,259.25 876.93,255.78 876.57,251.85 876.91,247.79 877.60,243.91"/>
    </edge>
    <edge id=":Rw_2" function="internal">
        <lane id=":Rw_2_0" index="0" speed="6.55" length="7.78" shape="872.11,248.40 874.17,248.12 875.77,247.28 876.92,245.87 877.60,243.91"/>
    </edge>
    <edge id=":RwC1_pocket_0" function="internal">
        <lane id=":RwC1_pocket_0_0" index="0" speed="13.89" length="8.40" shape="674.00,254.80 666.00,254.80"/>
        <lane id=":RwC1_pocket_0_1" index="1" speed="13.89" length="8.40" shape="674.00,254.80 671.54,254.30 670.00,253.20 668.46,252.10 666.00,251.60"/>
    </edge>
    <edge id=":WA1_pocket_0" function="internal">
        <lane id=":WA1_pocket_0_0" index="0" speed="13.89" length="8.40" shape="-74.00,245.20 -66.00,245.20"/>
        <lane id=":WA1_pocket_0_1" index="1" speed="13.89" length="8.40" shape="-74.00,245.20 -71.54,245.70 -70.00,246.80 -68.46,247.90 -66.00,248.40"/>
    </edge>

    <edge id="A0A1" from="A0" to="A1" priority="2">
        <lane id="A0A1_0" index="0" speed="13.89" length="236.40" shape="1.60,3.20 1.60,239.60"/>
    </edge>
    <edge id="A0B0" from="A0" to="B0" priority="1">
        <lane id="A0B0_0" index="0" speed="8.33" length="289.60" shape="3.20,-1.60 292.80,-1.60"/>
    </edge>
    <edge id="A1A0" from="A1" to="A0" priority="2">
        <lane id="A1A0_0" index="0" speed="13.89" length="236.40" shape="-1.60,239.60 -1.60,3.20"/>
    </edge>
    <edge id="A1A2" from="A1" to="A2" priority="2">
        <lane id="A1A2_0" index="0" speed="13.89" length="236.40" shape="1.60,260.40 1.60,496.80"/>
    </edge>
    <edge id="A1B1" from="A1" to="A1B1_pocket" priority="3" shape="0.00,246.80 230.00,246.80">
        <lane id="A1B1_0" index="0" speed="13.89" length="218.80" shape="7.20,245.20 226.00,245.20"/>
    </edge>
    <edge id="A1B1_turn" from="A1B1_pocket" to="B1" priority="3">
        <lane id="A1B1_turn_0" index="0" speed="13.89" length="58.80" shape="234.00,245.20 292.80,245.20"/>
        <lane id="A1B1_turn_1" index="1" speed="13.89" length="58.80" shape="234.00,248.40 292.80,248.40"/>
    </edge>
    <edge id="A1W" from="A1" to="W" priority="3">
        <lane id="A1W_0" index="0" speed="13.89" length="392.80" shape="-7.20,251.60 -400.00,251.60"/>
    </edge>
    <edge id="A2A1" from="A2" to="A1" priority="2">
        <lane id="A2A1_0" index="0" speed="13.89" length="236.40" shape="-1.60,496.80 -1.60,260.40"/>
    </edge>
    <edge id="A2B2" from="A2" to="B2" priority="1">
        <lane id="A2B2_0" index="0" speed="8.33" length="289.60" shape="3.20,498.40 292.80,498.40"/>
    </edge>
    <edge id="B0A0" from="B0" to="A0" priority="1">
        <lane id="B0A0_0" index="0" speed="8.33" length="289.60" shape="292.80,1.60 3.20,1.60"/>
    </edge>
    <edge id="B0B1" from="B0" to="B1" priority="2">
        <lane id="B0B1_0" index="0" speed="13.89" length="232.40" shape="301.60,7.20 301.60,239.60"/>
    </edge>
    <edge id="B0C0" from="B0" to="C0" priority="1">
        <lane id="B0C0_0" index="0" speed="8.33" length="285.60" shape="307.20,-1.60 592.80,-1.60"/>
    </edge>
    <edge id="B0S" from="B0" to="S" priority="2">
        <lane id="B0S_0" index="0" speed="13.89" length="292.80" shape="298.40,-7.20 298.40,-300.00"/>
    </edge>
    <edge id="B1A1" from="B1" to="B1A1_pocket" priority="3" shape="300.00,253.20 70.00,253.20">
        <lane id="B1A1_0" index="0" speed="13.89" length="218.80" shape="292.80,254.80 74.00,254.80"/>
    </edge>
    <edge id="B1A1_turn" from="B1A1_pocket" to="A1" priority="3">
        <lane id="B1A1_turn_0" index="0" speed="13.89" length="58.80" shape="66.00,254.80 7.20,254.80"/>
        <lane id="B1A1_turn_1" index="1" speed="13.89" length="58.80" shape="66.00,251.60 7.20,251.60"/>
    </edge>
    <edge id="B1B0" from="B1" to="B0" priority="2">
        <lane id="B1B0_0" index="0" speed="13.89" length="232.40" shape="298.40,239.60 298.40,7.20"/>
    </edge>
    <edge id="B1B2" from="B1" to="B2" priority="2">
        <lane id="B1B2_0" index="0" speed="13.89" length="232.40" shape="301.60,260.40 301.60,492.80"/>
    </edge>
    <edge id="B1C1" from="B1" to="B1C1_pocket" priority="3" shape="300.00,246.80 530.00,246.80">
        <lane id="B1C1_0" index="0" speed="13.89" length="218.80" shape="307.20,245.20 526.00,245.20"/>
    </edge>
    <edge id="B1C1_turn" from="B1C1_pocket" to="C1" priority="3">
        <lane id="B1C1_turn_0" index="0" speed="13.89" length="58.80" shape="534.00,245.20 592.80,245.20"/>
        <lane id="B1C1_turn_1" index="1" speed="13.89" length="58.80" shape="534.00,248.40 592.80,248.40"/>
    </edge>
    <edge id="B2A2" from="B2" to="A2" priority="1">
        <lane id="B2A2_0" index="0" speed="8.33" length="289.60" shape="292.80,501.60 3.20,501.60"/>
    </edge>
    <edge id="B2B1" from="B2" to="B1" priority="2">
        <lane id="B2B1_0" index="0" speed="13.89" length="232.40" shape="298.40,492.80 298.40,260.40"/>
    </edge>
    <edge id="B2C2" from="B2" to="C2" priority="1">
        <lane id="B2C2_0" index="0" speed="8.33" length="285.60" shape="307.20,498.40 592.80,498.40"/>
    </edge>
    <edge id="C0B0" from="C0" to="B0" priority="1">
        <lane id="C0B0_0" index="0" speed="8.33" length="285.60" shape="592.80,1.60 307.20,1.60"/>
    </edge>
    <edge id="C0C1" from="C0" to="C1" priority="2">
        <lane id="C0C1_0" index="0" speed="13.89" length="232.40" shape="601.60,7.20 601.60,239.60"/>
    </edge>
    <edge id="C0D0" from="C0" to="D0" priority="1">
        <lane id="C0D0_0" index="0" speed="8.33" length="289.60" shape="607.20,-1.60 896.80,-1.60"/>
    </edge>
    <edge id="C1B1" from="C1" to="C1B1_pocket" priority="3" shape="600.00,253.20 370.00,253.20">
        <lane id="C1B1_0" index="0" speed="13.89" length="218.80" shape="592.80,254.80 374.00,254.80"/>
    </edge>
    <edge id="C1B1_turn" from="C1B1_pocket" to="B1" priority="3">
        <lane id="C1B1_turn_0" index="0" speed="13.89" length="58.80" shape="366.00,254.80 307.20,254.80"/>
        <lane id="C1B1_turn_1" index="1" speed="13.89" length="58.80" shape="366.00,251.60 307.20,251.60"/>
    </edge>
    <edge id="C1C0" from="C1" to="C0" priority="2">
        <lane id="C1C0_0" index="0" speed="13.89" length="232.40" shape="598.40,239.60 598.40,7.20"/>
    </edge>
    <edge id="C1C2" from="C1" to="C2" priority="2">
        <lane id="C1C2_0" index="0" speed="13.89" length="232.40" shape="601.60,260.40 601.60,492.80"/>
    </edge>
    <edge id="C1Rw" from="C1" to="Rw" priority="3">
        <lane id="C1Rw_0" index="0" speed="13.89" length="264.91" shape="607.20,248.40 872.11,248.40"/>
    </edge>
    <edge id="C2B2" from="C2" to="B2" priority="1">
        <lane id="C2B2_0" index="0" speed="8.33" length="285.60" shape="592.80,501.60 307.20,501.60"/>
    </edge>
    <edge id="C2C1" from="C2" to="C1" priority="2">
        <lane id="C2C1_0" index="0" speed="13.89" length="232.40" shape="598.40,492.80 598.40,260.40"/>
    </edge>
    <edge id="C2D2" from="C2" to="D2" priority="1">
        <lane id="C2D2_0" index="0" speed="8.33" length="289.60" shape="607.20,498.40 896.80,498.40"/>
    </edge>
    <edge id="C2N" from="C2" to="N" priority="2">
        <lane id="C2N_0" index="0" speed="13.89" length="292.80" shape="601.60,507.20 601.60,800.00"/>
    </edge>
    <edge id="D0C0" from="D0" to="C0" priority="1">
        <lane id="D0C0_0" index="0" speed="8.33" length="289.60" shape="896.80,1.60 607.20,1.60"/>
    </edge>
    <edge id="D0Rs" from="D0" to="Rs" priority="2">
        <lane id="D0Rs_0" index="0" speed="13.89" length="218.91" shape="901.60,3.20 901.60,222.11"/>
    </edge>
    <edge id="D2C2" from="D2" to="C2" priority="1">
        <lane id="D2C2_0" index="0" speed="8.33" length="289.60" shape="896.80,501.60 607.20,501.60"/>
    </edge>
    <edge id="D2Rn" from="D2" to="Rn" priority="2">
        <lane id="D2Rn_0" index="0" speed="13.89" length="218.91" shape="898.40,496.80 898.40,277.89"/>
    </edge>
    <edge id="ERe" from="E" to="Re" priority="3">
        <lane id="ERe_0" index="0" speed="13.89" length="372.11" shape="1300.00,251.60 927.89,251.60"/>
    </edge>
    <edge id="NC2" from="N" to="C2" priority="2">
        <lane id="NC2_0" index="0" speed="13.89" length="292.80" shape="598.40,800.00 598.40,507.20"/>
    </edge>
    <edge id="ReE" from="Re" to="E" priority="3">
        <lane id="ReE_0" index="0" speed="13.89" length="372.11" shape="927.89,248.40 1300.00,248.40"/>
    </edge>
    <edge id="ReRn" from="Re" to="Rn" priority="4" shape="922.00,250.00 920.30,258.40 915.60,265.60 908.40,270.30 900.00,272.00">
        <lane id="ReRn_0" index="0" speed="8.33" length="24.46" shape="922.40,256.09 921.81,259.02 916.76,266.76 909.02,271.81 906.09,272.40"/>
    </edge>
    <edge id="RnD2" from="Rn" to="D2" priority="2">
        <lane id="RnD2_0" index="0" speed="13.89" length="218.91" shape="901.60,277.89 901.60,496.80"/>
    </edge>
    <edge id="RnRw" from="Rn" to="Rw" priority="4" shape="900.00,272.00 891.60,270.30 884.40,265.60 879.70,258.40 878.00,250.00">
        <lane id="RnRw_0" index="0" speed="8.33" length="21.19" shape="893.91,272.40 890.98,271.81 883.24,266.76 878.34,259.25"/>
    </edge>
    <edge id="RsD0" from="Rs" to="D0" priority="2">
        <lane id="RsD0_0" index="0" speed="13.89" length="218.91" shape="898.40,222.11 898.40,3.20"/>
    </edge>
    <edge id="RsRe" from="Rs" to="Re" priority="4" shape="900.00,228.00 908.40,229.70 915.60,234.40 920.30,241.60 922.00,250.00">
        <lane id="RsRe_0" index="0" speed="8.33" length="24.46" shape="906.09,227.60 909.02,228.19 916.76,233.24 921.81,240.98 922.40,243.91"/>
    </edge>
    <edge id="RwC1" from="Rw" to="RwC1_pocket" priority="3" shape="878.00,253.20 670.00,253.20">
        <lane id="RwC1_0" index="0" speed="13.89" length="198.11" shape="872.11,254.80 674.00,254.80"/>
    </edge>
    <edge id="RwC1_turn" from="RwC1_pocket" to="C1" priority="3">
        <lane id="RwC1_turn_0" index="0" speed="13.89" length="58.80" shape="666.00,254.80 607.20,254.80"/>
        <lane id="RwC1_turn_1" index="1" speed="13.89" length="58.80" shape="666.00,251.60 607.20,251.60"/>
    </edge>
    <edge id="RwRs" from="Rw" to="Rs" priority="4" shape="878.00,250.00 879.70,241.60 884.40,234.40 891.60,229.70 900.00,228.00">
        <lane id="RwRs_0" index="0" speed="8.33" length="24.46" shape="877.60,243.91 878.19,240.98 883.24,233.24 890.98,228.19 893.91,227.60"/>
    </edge>
    <edge id="SB0" from="S" to="B0" priority="2">
        <lane id="SB0_0" index="0" speed="13.89" length="292.80" shape="301.60,-300.00 301.60,-7.20"/>
    </edge>
    <edge id="WA1" from="W" to="WA1_pocket" priority="3" shape="-400.00,246.80 -70.00,246.80">
        <lane id="WA1_0" index="0" speed="13.89" length="326.00" shape="-400.00,245.20 -74.00,245.20"/>
    </edge>
    <edge id="WA1_turn" from="WA1_pocket" to="A1" priority="3">
        <lane id="WA1_turn_0" index="0" speed="13.89" length="58.80" shape="-66.00,245.20 -7.20,245.20"/>
        <lane id="WA1_turn_1" index="1" speed="13.89" length="58.80" shape="-66.00,248.40 -7.20,248.40"/>
    </edge>

    <tlLogic id="A1" type="static" programID="0" offset="0">
        <phase duration="38" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryygrrryyg"/>
        <phase duration="6"  state="rrrrrGrrrrrG"/>
        <phase duration="3"  state="rrrrryrrrrry"/>
        <phase duration="37" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
    </tlLogic>
    <tlLogic id="B1" type="static" programID="0" offset="0">
        <phase duration="38" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryygrrryyg"/>
        <phase duration="6"  state="rrrrrGrrrrrG"/>
        <phase duration="3"  state="rrrrryrrrrry"/>
        <phase duration="37" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
    </tlLogic>
    <tlLogic id="C1" type="static" programID="0" offset="0">
        <phase duration="38" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryygrrryyg"/>
        <phase duration="6"  state="rrrrrGrrrrrG"/>
        <phase duration="3"  state="rrrrryrrrrry"/>
        <phase duration="37" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
    </tlLogic>

    <junction id="A0" type="priority" x="0.00" y="0.00" incLanes="A1A0_0 B0A0_0" intLanes=":A0_0_0 :A0_1_0" shape="-3.20,3.20 3.20,3.20 3.20,-3.20 -0.36,-2.49 -1.60,-1.60 -2.49,-0.36 -3.02,1.24">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="A1" type="traffic_light" x="0.00" y="250.00" incLanes="A2A1_0 B1A1_turn_0 B1A1_turn_1 A0A1_0 WA1_turn_0 WA1_turn_1" intLanes=":A1_0_0 :A1_1_0 :A1_12_0 :A1_3_0 :A1_4_0 :A1_13_0 :A1_6_0 :A1_7_0 :A1_14_0 :A1_9_0 :A1_10_0 :A1_15_0" shape="-3.20,260.40 3.20,260.40 3.64,258.18 4.20,257.40 4.98,256.84 5.98,256.51 7.20,256.40 7.20,243.60 4.98,243.16 4.20,242.60 3.64,241.82 3.31,240.82 3.20,239.60 -3.20,239.60 -3.64,241.82 -4.20,242.60 -4.98,243.16 -5.98,243.49 -7.20,243.60 -7.20,253.20 -4.98,254.00 -4.20,255.00 -3.64,256.40 -3.31,258.20">
        <request index="0"  response="000000010000" foes="000100010000" cont="0"/>
        <request index="1"  response="111000110000" foes="111100110000" cont="0"/>
        <request index="2"  response="110011110000" foes="110011110000" cont="1"/>
        <request index="3"  response="000000000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000100000100" foes="100110000111" cont="0"/>
        <request index="5"  response="011100000100" foes="011110000110" cont="1"/>
        <request index="6"  response="010000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="110000111000" foes="110000111100" cont="0"/>
        <request index="8"  response="110000110011" foes="110000110011" cont="1"/>
        <request index="9"  response="000000000000" foes="000000100010" cont="0"/>
        <request index="10" response="000100000100" foes="000111100110" cont="0"/>
        <request index="11" response="000100011100" foes="000110011110" cont="1"/>
    </junction>
    <junction id="A1B1_pocket" type="priority" x="230.00" y="250.00" incLanes="A1B1_0" intLanes=":A1B1_pocket_0_0 :A1B1_pocket_0_1" shape="234.00,250.00 234.00,243.60 226.00,243.60 226.00,246.80 229.03,247.63 230.97,249.17 232.21,249.76">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="A2" type="priority" x="0.00" y="500.00" incLanes="B2A2_0 A1A2_0" intLanes=":A2_0_0 :A2_1_0" shape="3.20,503.20 3.20,496.80 -3.20,496.80 -2.49,500.36 -1.60,501.60 -0.36,502.49 1.24,503.02">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="B0" type="priority" x="300.00" y="0.00" incLanes="B1B0_0 C0B0_0 SB0_0 A0B0_0" intLanes=":B0_0_0 :B0_1_0 :B0_12_0 :B0_3_0 :B0_4_0 :B0_5_0 :B0_6_0 :B0_7_0 :B0_13_0 :B0_9_0 :B0_10_0 :B0_11_0" shape="296.80,7.20 303.20,7.20 303.64,4.98 304.20,4.20 304.98,3.64 305.98,3.31 307.20,3.20 307.20,-3.20 304.98,-3.64 304.20,-4.20 303.64,-4.98 303.31,-5.98 303.20,-7.20 296.80,-7.20 296.36,-4.98 295.80,-4.20 295.02,-3.64 294.02,-3.31 292.80,-3.20 292.80,3.20 295.02,3.64 295.80,4.20 296.36,4.98 296.69,5.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="000000000000" foes="111100110000" cont="0"/>
        <request index="2"  response="000111000000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="0"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="000000000000" foes="110000111100" cont="0"/>
        <request index="8"  response="000000000011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="0"/>
    </junction>
    <junction id="B1" type="traffic_light" x="300.00" y="250.00" incLanes="B2B1_0 C1B1_turn_0 C1B1_turn_1 B0B1_0 A1B1_turn_0 A1B1_turn_1" intLanes=":B1_0_0 :B1_1_0 :B1_12_0 :B1_3_0 :B1_4_0 :B1_13_0 :B1_6_0 :B1_7_0 :B1_14_0 :B1_9_0 :B1_10_0 :B1_15_0" shape="296.80,260.40 303.20,260.40 303.64,258.18 304.20,257.40 304.98,256.84 305.98,256.51 307.20,256.40 307.20,243.60 304.98,243.16 304.20,242.60 303.64,241.82 303.31,240.82 303.20,239.60 296.80,239.60 296.36,241.82 295.80,242.60 295.02,243.16 294.02,243.49 292.80,243.60 292.80,256.40 295.02,256.84 295.80,257.40 296.36,258.18 296.69,259.18">
        <request index="0"  response="000000010000" foes="000100010000" cont="0"/>
        <request index="1"  response="111000110000" foes="111100110000" cont="0"/>
        <request index="2"  response="110011110000" foes="110011110000" cont="1"/>
        <request index="3"  response="000000000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000100000100" foes="100110000111" cont="0"/>
        <request index="5"  response="011100000100" foes="011110000110" cont="1"/>
        <request index="6"  response="010000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="110000111000" foes="110000111100" cont="0"/>
        <request index="8"  response="110000110011" foes="110000110011" cont="1"/>
        <request index="9"  response="000000000000" foes="000000100010" cont="0"/>
        <request index="10" response="000100000100" foes="000111100110" cont="0"/>
        <request index="11" response="000100011100" foes="000110011110" cont="1"/>
    </junction>
    <junction id="B1A1_pocket" type="priority" x="70.00" y="250.00" incLanes="B1A1_0" intLanes=":B1A1_pocket_0_0 :B1A1_pocket_0_1" shape="74.00,256.40 74.00,253.20 70.97,252.37 69.03,250.83 67.79,250.24 66.00,250.00 66.00,256.40">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="B1C1_pocket" type="priority" x="530.00" y="250.00" incLanes="B1C1_0" intLanes=":B1C1_pocket_0_0 :B1C1_pocket_0_1" shape="534.00,250.00 534.00,243.60 526.00,243.60 526.00,246.80 529.03,247.63 530.97,249.17 532.21,249.76">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="B2" type="priority" x="300.00" y="500.00" incLanes="C2B2_0 B1B2_0 A2B2_0" intLanes=":B2_0_0 :B2_1_0 :B2_2_0 :B2_3_0 :B2_4_0 :B2_5_0" shape="307.20,503.20 307.20,496.80 304.98,496.36 304.20,495.80 303.64,495.02 303.31,494.02 303.20,492.80 296.80,492.80 296.36,495.02 295.80,495.80 295.02,496.36 294.02,496.69 292.80,496.80 292.80,503.20">
        <request index="0" response="001000" foes="001000" cont="0"/>
        <request index="1" response="111000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="001100" foes="001110" cont="0"/>
    </junction>
    <junction id="C0" type="priority" x="600.00" y="0.00" incLanes="C1C0_0 D0C0_0 B0C0_0" intLanes=":C0_0_0 :C0_1_0 :C0_2_0 :C0_3_0 :C0_4_0 :C0_5_0" shape="596.80,7.20 603.20,7.20 603.64,4.98 604.20,4.20 604.98,3.64 605.98,3.31 607.20,3.20 607.20,-3.20 592.80,-3.20 592.80,3.20 595.02,3.64 595.80,4.20 596.36,4.98 596.69,5.98">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000011" foes="100011" cont="0"/>
        <request index="4" response="000010" foes="000010" cont="0"/>
        <request index="5" response="001110" foes="001110" cont="0"/>
    </junction>
    <junction id="C1" type="traffic_light" x="600.00" y="250.00" incLanes="C2C1_0 RwC1_turn_0 RwC1_turn_1 C0C1_0 B1C1_turn_0 B1C1_turn_1" intLanes=":C1_0_0 :C1_1_0 :C1_12_0 :C1_3_0 :C1_4_0 :C1_13_0 :C1_6_0 :C1_7_0 :C1_14_0 :C1_9_0 :C1_10_0 :C1_15_0" shape="596.80,260.40 603.20,260.40 603.64,258.18 604.20,257.40 604.98,256.84 605.98,256.51 607.20,256.40 607.20,246.80 604.98,246.00 604.20,245.00 603.64,243.60 603.31,241.80 603.20,239.60 596.80,239.60 596.36,241.82 595.80,242.60 595.02,243.16 594.02,243.49 592.80,243.60 592.80,256.40 595.02,256.84 595.80,257.40 596.36,258.18 596.69,259.18">
        <request index="0"  response="000000010000" foes="000100010000" cont="0"/>
        <request index="1"  response="111000110000" foes="111100110000" cont="0"/>
        <request index="2"  response="110011110000" foes="110011110000" cont="1"/>
        <request index="3"  response="000000000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000100000100" foes="100110000111" cont="0"/>
        <request index="5"  response="011100000100" foes="011110000110" cont="1"/>
        <request index="6"  response="010000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="110000111000" foes="110000111100" cont="0"/>
        <request index="8"  response="110000110011" foes="110000110011" cont="1"/>
        <request index="9"  response="000000000000" foes="000000100010" cont="0"/>
        <request index="10" response="000100000100" foes="000111100110" cont="0"/>
        <request index="11" response="000100011100" foes="000110011110" cont="1"/>
    </junction>
    <junction id="C1B1_pocket" type="priority" x="370.00" y="250.00" incLanes="C1B1_0" intLanes=":C1B1_pocket_0_0 :C1B1_pocket_0_1" shape="374.00,256.40 374.00,253.20 370.97,252.37 369.03,250.83 367.79,250.24 366.00,250.00 366.00,256.40">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="C2" type="priority" x="600.00" y="500.00" incLanes="NC2_0 D2C2_0 C1C2_0 B2C2_0" intLanes=":C2_0_0 :C2_1_0 :C2_12_0 :C2_3_0 :C2_4_0 :C2_5_0 :C2_6_0 :C2_7_0 :C2_13_0 :C2_9_0 :C2_10_0 :C2_11_0" shape="596.80,507.20 603.20,507.20 603.64,504.98 604.20,504.20 604.98,503.64 605.98,503.31 607.20,503.20 607.20,496.80 604.98,496.36 604.20,495.80 603.64,495.02 603.31,494.02 603.20,492.80 596.80,492.80 596.36,495.02 595.80,495.80 595.02,496.36 594.02,496.69 592.80,496.80 592.80,503.20 595.02,503.64 595.80,504.20 596.36,504.98 596.69,505.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="000000000000" foes="111100110000" cont="0"/>
        <request index="2"  response="000011000000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="0"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="000000000000" foes="110000111100" cont="0"/>
        <request index="8"  response="000000000111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="0"/>
    </junction>
    <junction id="D0" type="priority" x="900.00" y="0.00" incLanes="RsD0_0 C0D0_0" intLanes=":D0_0_0 :D0_1_0" shape="896.80,3.20 903.20,3.20 902.49,-0.36 901.60,-1.60 900.36,-2.49 898.76,-3.02 896.80,-3.20">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="D2" type="priority" x="900.00" y="500.00" incLanes="RnD2_0 C2D2_0" intLanes=":D2_0_0 :D2_1_0" shape="903.20,496.80 896.80,496.80 896.80,503.20 900.36,502.49 901.60,501.60 902.49,500.36 903.02,498.76">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="E" type="dead_end" x="1300.00" y="250.00" incLanes="ReE_0" intLanes="" shape="1300.00,250.00 1300.00,246.80 1300.00,250.00"/>
    <junction id="N" type="dead_end" x="600.00" y="800.00" incLanes="C2N_0" intLanes="" shape="600.00,800.00 603.20,800.00 600.00,800.00"/>
    <junction id="Re" type="priority" x="922.00" y="250.00" incLanes="ERe_0 RsRe_0" intLanes=":Re_0_0 :Re_1_0 :Re_2_0" shape="927.89,253.20 927.89,246.80 926.00,246.44 925.27,246.00 924.69,245.37 924.26,244.57 923.97,243.59 920.83,244.23 921.31,246.65 921.60,248.48 921.69,250.00 921.60,251.52 921.31,253.35 920.83,255.77 923.97,256.41 924.69,254.63 925.27,254.00 926.00,253.56 926.87,253.29">
        <request index="0" response="100" foes="100" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="001" cont="0"/>
    </junction>
    <junction id="Rn" type="priority" x="900.00" y="272.00" incLanes="D2Rn_0 ReRn_0" intLanes=":Rn_0_0 :Rn_1_0 :Rn_2_0" shape="896.80,277.89 903.20,277.89 903.56,276.00 904.00,275.27 904.63,274.69 905.43,274.26 906.41,273.97 905.77,270.83 903.35,271.31 901.52,271.60 900.00,271.69 898.48,271.60 896.65,271.31 894.23,270.83 893.59,273.97 895.37,274.69 896.00,275.27 896.44,276.00 896.71,276.87">
        <request index="0" response="100" foes="100" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="001" cont="0"/>
    </junction>
    <junction id="Rs" type="priority" x="900.00" y="228.00" incLanes="D0Rs_0 RwRs_0" intLanes=":Rs_0_0 :Rs_1_0 :Rs_2_0" shape="905.77,229.17 906.41,226.03 904.63,225.31 904.00,224.73 903.56,224.00 903.29,223.13 903.20,222.11 896.80,222.11 896.44,224.00 896.00,224.73 895.37,225.31 894.57,225.74 893.59,226.03 894.23,229.17 896.65,228.69 898.48,228.40 900.00,228.31 901.52,228.40 903.35,228.69">
        <request index="0" response="100" foes="100" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="001" cont="0"/>
    </junction>
    <junction id="Rw" type="priority" x="878.00" y="250.00" incLanes="RnRw_0 C1Rw_0" intLanes=":Rw_0_0 :Rw_1_0 :Rw_2_0" shape="876.68,259.61 880.02,258.89 878.46,256.17 877.69,253.95 877.54,251.95 877.85,249.86 878.45,247.39 879.17,244.23 876.03,243.59 875.31,245.37 874.73,246.00 874.00,246.44 873.13,246.71 872.11,246.80 872.11,256.40 873.71,256.76 874.49,257.21 875.24,257.84 875.97,258.65">
        <request index="0" response="000" foes="000" cont="0"/>
        <request index="1" response="000" foes="100" cont="0"/>
        <request index="2" response="010" foes="010" cont="0"/>
    </junction>
    <junction id="RwC1_pocket" type="priority" x="670.00" y="250.00" incLanes="RwC1_0" intLanes=":RwC1_pocket_0_0 :RwC1_pocket_0_1" shape="674.00,256.40 674.00,253.20 670.97,252.37 669.03,250.83 667.79,250.24 666.00,250.00 666.00,256.40">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="S" type="dead_end" x="300.00" y="-300.00" incLanes="B0S_0" intLanes="" shape="300.00,-300.00 296.80,-300.00 300.00,-300.00"/>
    <junction id="W" type="dead_end" x="-400.00" y="250.00" incLanes="A1W_0" intLanes="" shape="-400.00,246.80 -400.00,253.20 -400.00,250.00"/>
    <junction id="WA1_pocket" type="priority" x="-70.00" y="250.00" incLanes="WA1_0" intLanes=":WA1_pocket_0_0 :WA1_pocket_0_1" shape="-66.00,250.00 -66.00,243.60 -74.00,243.60 -74.00,246.80 -70.97,247.63 -69.03,249.17 -67.79,249.76">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>

    <junction id=":A1_12_0" type="internal" x="-0.04" y="253.56" incLanes=":A1_2_0 A0A1_0" intLanes=":A1_4_0 :A1_5_0 :A1_6_0 :A1_7_0 :A1_10_0 :A1_11_0"/>
    <junction id=":A1_13_0" type="internal" x="0.32" y="247.97" incLanes=":A1_5_0 WA1_turn_0" intLanes=":A1_1_0 :A1_2_0 :A1_7_0 :A1_8_0 :A1_9_0 :A1_10_0"/>
    <junction id=":A1_14_0" type="internal" x="0.15" y="244.92" incLanes=":A1_8_0 A2A1_0" intLanes=":A1_0_0 :A1_1_0 :A1_4_0 :A1_5_0 :A1_10_0 :A1_11_0"/>
    <junction id=":A1_15_0" type="internal" x="-2.52" y="249.83" incLanes=":A1_11_0 B1A1_turn_0" intLanes=":A1_1_0 :A1_2_0 :A1_3_0 :A1_4_0 :A1_7_0 :A1_8_0"/>
    <junction id=":B0_12_0" type="internal" x="299.04" y="3.20" incLanes=":B0_2_0 SB0_0" intLanes=":B0_4_0 :B0_5_0 :B0_6_0 :B0_7_0 :B0_10_0 :B0_11_0"/>
    <junction id=":B0_13_0" type="internal" x="300.96" y="-3.20" incLanes=":B0_8_0 B1B0_0" intLanes=":B0_0_0 :B0_1_0 :B0_4_0 :B0_5_0 :B0_10_0 :B0_11_0"/>
    <junction id=":B1_12_0" type="internal" x="299.96" y="253.56" incLanes=":B1_2_0 B0B1_0" intLanes=":B1_4_0 :B1_5_0 :B1_6_0 :B1_7_0 :B1_10_0 :B1_11_0"/>
    <junction id=":B1_13_0" type="internal" x="300.32" y="247.97" incLanes=":B1_5_0 A1B1_turn_0" intLanes=":B1_1_0 :B1_2_0 :B1_7_0 :B1_8_0 :B1_9_0 :B1_10_0"/>
    <junction id=":B1_14_0" type="internal" x="300.04" y="246.44" incLanes=":B1_8_0 B2B1_0" intLanes=":B1_0_0 :B1_1_0 :B1_4_0 :B1_5_0 :B1_10_0 :B1_11_0"/>
    <junction id=":B1_15_0" type="internal" x="299.68" y="252.03" incLanes=":B1_11_0 C1B1_turn_0" intLanes=":B1_1_0 :B1_2_0 :B1_3_0 :B1_4_0 :B1_7_0 :B1_8_0"/>
    <junction id=":C1_12_0" type="internal" x="599.85" y="255.08" incLanes=":C1_2_0 C0C1_0" intLanes=":C1_4_0 :C1_5_0 :C1_6_0 :C1_7_0 :C1_10_0 :C1_11_0"/>
    <junction id=":C1_13_0" type="internal" x="602.52" y="250.17" incLanes=":C1_5_0 B1C1_turn_0" intLanes=":C1_1_0 :C1_2_0 :C1_7_0 :C1_8_0 :C1_9_0 :C1_10_0"/>
    <junction id=":C1_14_0" type="internal" x="600.04" y="246.44" incLanes=":C1_8_0 C2C1_0" intLanes=":C1_0_0 :C1_1_0 :C1_4_0 :C1_5_0 :C1_10_0 :C1_11_0"/>
    <junction id=":C1_15_0" type="internal" x="599.68" y="252.03" incLanes=":C1_11_0 RwC1_turn_0" intLanes=":C1_1_0 :C1_2_0 :C1_3_0 :C1_4_0 :C1_7_0 :C1_8_0"/>
    <junction id=":C2_12_0" type="internal" x="599.04" y="503.20" incLanes=":C2_2_0 C1C2_0" intLanes=":C2_4_0 :C2_5_0 :C2_6_0 :C2_7_0 :C2_10_0 :C2_11_0"/>
    <junction id=":C2_13_0" type="internal" x="600.96" y="496.80" incLanes=":C2_8_0 NC2_0" intLanes=":C2_0_0 :C2_1_0 :C2_4_0 :C2_5_0 :C2_10_0 :C2_11_0"/>

    <connection from="A0A1" to="A1B1" fromLane="0" toLane="0" via=":A1_6_0" tl="A1" linkIndex="6" dir="r" state="o"/>
    <connection from="A0A1" to="A1A2" fromLane="0" toLane="0" via=":A1_7_0" tl="A1" linkIndex="7" dir="s" state="o"/>
    <connection from="A0A1" to="A1W" fromLane="0" toLane="0" via=":A1_8_0" tl="A1" linkIndex="8" dir="l" state="o"/>
    <connection from="A0B0" to="B0S" fromLane="0" toLane="0" via=":B0_9_0" dir="r" state="m"/>
    <connection from="A0B0" to="B0C0" fromLane="0" toLane="0" via=":B0_10_0" dir="s" state="m"/>
    <connection from="A0B0" to="B0B1" fromLane="0" toLane="0" via=":B0_11_0" dir="l" state="m"/>
    <connection from="A1A0" to="A0B0" fromLane="0" toLane="0" via=":A0_0_0" dir="l" state="M"/>
    <connection from="A1A2" to="A2B2" fromLane="0" toLane="0" via=":A2_1_0" dir="r" state="M"/>
    <connection from="A1B1" to="A1B1_turn" fromLane="0" toLane="0" via=":A1B1_pocket_0_0" dir="s" state="M"/>
    <connection from="A1B1" to="A1B1_turn" fromLane="0" toLane="1" via=":A1B1_pocket_0_1" dir="s" state="M"/>
    <connection from="A1B1_turn" to="B1B0" fromLane="0" toLane="0" via=":B1_9_0" tl="B1" linkIndex="9" dir="r" state="O"/>
    <connection from="A1B1_turn" to="B1C1" fromLane="0" toLane="0" via=":B1_10_0" tl="B1" linkIndex="10" dir="s" state="O"/>
    <connection from="A1B1_turn" to="B1B2" fromLane="1" toLane="0" via=":B1_11_0" tl="B1" linkIndex="11" dir="l" state="o"/>
    <connection from="A2A1" to="A1W" fromLane="0" toLane="0" via=":A1_0_0" tl="A1" linkIndex="0" dir="r" state="o"/>
    <connection from="A2A1" to="A1A0" fromLane="0" toLane="0" via=":A1_1_0" tl="A1" linkIndex="1" dir="s" state="o"/>
    <connection from="A2A1" to="A1B1" fromLane="0" toLane="0" via=":A1_2_0" tl="A1" linkIndex="2" dir="l" state="o"/>
    <connection from="A2B2" to="B2B1" fromLane="0" toLane="0" via=":B2_4_0" dir="r" state="M"/>
    <connection from="A2B2" to="B2C2" fromLane="0" toLane="0" via=":B2_5_0" dir="s" state="m"/>
    <connection from="B0A0" to="A0A1" fromLane="0" toLane="0" via=":A0_1_0" dir="r" state="M"/>
    <connection from="B0B1" to="B1C1" fromLane="0" toLane="0" via=":B1_6_0" tl="B1" linkIndex="6" dir="r" state="o"/>
    <connection from="B0B1" to="B1B2" fromLane="0" toLane="0" via=":B1_7_0" tl="B1" linkIndex="7" dir="s" state="o"/>
    <connection from="B0B1" to="B1A1" fromLane="0" toLane="0" via=":B1_8_0" tl="B1" linkIndex="8" dir="l" state="o"/>
    <connection from="B0C0" to="C0D0" fromLane="0" toLane="0" via=":C0_4_0" dir="s" state="m"/>
    <connection from="B0C0" to="C0C1" fromLane="0" toLane="0" via=":C0_5_0" dir="l" state="m"/>
    <connection from="B1A1" to="B1A1_turn" fromLane="0" toLane="0" via=":B1A1_pocket_0_0" dir="s" state="M"/>
    <connection from="B1A1" to="B1A1_turn" fromLane="0" toLane="1" via=":B1A1_pocket_0_1" dir="s" state="M"/>
    <connection from="B1A1_turn" to="A1A2" fromLane="0" toLane="0" via=":A1_3_0" tl="A1" linkIndex="3" dir="r" state="O"/>
    <connection from="B1A1_turn" to="A1W" fromLane="0" toLane="0" via=":A1_4_0" tl="A1" linkIndex="4" dir="s" state="O"/>
    <connection from="B1A1_turn" to="A1A0" fromLane="1" toLane="0" via=":A1_5_0" tl="A1" linkIndex="5" dir="l" state="o"/>
    <connection from="B1B0" to="B0A0" fromLane="0" toLane="0" via=":B0_0_0" dir="r" state="M"/>
    <connection from="B1B0" to="B0S" fromLane="0" toLane="0" via=":B0_1_0" dir="s" state="M"/>
    <connection from="B1B0" to="B0C0" fromLane="0" toLane="0" via=":B0_2_0" dir="l" state="m"/>
    <connection from="B1B2" to="B2C2" fromLane="0" toLane="0" via=":B2_2_0" dir="r" state="M"/>
    <connection from="B1B2" to="B2A2" fromLane="0" toLane="0" via=":B2_3_0" dir="l" state="M"/>
    <connection from="B1C1" to="B1C1_turn" fromLane="0" toLane="0" via=":B1C1_pocket_0_0" dir="s" state="M"/>
    <connection from="B1C1" to="B1C1_turn" fromLane="0" toLane="1" via=":B1C1_pocket_0_1" dir="s" state="M"/>
    <connection from="B1C1_turn" to="C1C0" fromLane="0" toLane="0" via=":C1_9_0" tl="C1" linkIndex="9" dir="r" state="O"/>
    <connection from="B1C1_turn" to="C1Rw" fromLane="0" toLane="0" via=":C1_10_0" tl="C1" linkIndex="10" dir="s" state="O"/>
    <connection from="B1C1_turn" to="C1C2" fromLane="1" toLane="0" via=":C1_11_0" tl="C1" linkIndex="11" dir="l" state="o"/>
    <connection from="B2A2" to="A2A1" fromLane="0" toLane="0" via=":A2_0_0" dir="l" state="M"/>
    <connection from="B2B1" to="B1A1" fromLane="0" toLane="0" via=":B1_0_0" tl="B1" linkIndex="0" dir="r" state="o"/>
    <connection from="B2B1" to="B1B0" fromLane="0" toLane="0" via=":B1_1_0" tl="B1" linkIndex="1" dir="s" state="o"/>
    <connection from="B2B1" to="B1C1" fromLane="0" toLane="0" via=":B1_2_0" tl="B1" linkIndex="2" dir="l" state="o"/>
    <connection from="B2C2" to="C2C1" fromLane="0" toLane="0" via=":C2_9_0" dir="r" state="m"/>
    <connection from="B2C2" to="C2D2" fromLane="0" toLane="0" via=":C2_10_0" dir="s" state="m"/>
    <connection from="B2C2" to="C2N" fromLane="0" toLane="0" via=":C2_11_0" dir="l" state="m"/>
    <connection from="C0B0" to="B0B1" fromLane="0" toLane="0" via=":B0_3_0" dir="r" state="m"/>
    <connection from="C0B0" to="B0A0" fromLane="0" toLane="0" via=":B0_4_0" dir="s" state="m"/>
    <connection from="C0B0" to="B0S" fromLane="0" toLane="0" via=":B0_5_0" dir="l" state="m"/>
    <connection from="C0C1" to="C1Rw" fromLane="0" toLane="0" via=":C1_6_0" tl="C1" linkIndex="6" dir="r" state="o"/>
    <connection from="C0C1" to="C1C2" fromLane="0" toLane="0" via=":C1_7_0" tl="C1" linkIndex="7" dir="s" state="o"/>
    <connection from="C0C1" to="C1B1" fromLane="0" toLane="0" via=":C1_8_0" tl="C1" linkIndex="8" dir="l" state="o"/>
    <connection from="C0D0" to="D0Rs" fromLane="0" toLane="0" via=":D0_1_0" dir="l" state="M"/>
    <connection from="C1B1" to="C1B1_turn" fromLane="0" toLane="0" via=":C1B1_pocket_0_0" dir="s" state="M"/>
    <connection from="C1B1" to="C1B1_turn" fromLane="0" toLane="1" via=":C1B1_pocket_0_1" dir="s" state="M"/>
    <connection from="C1B1_turn" to="B1B2" fromLane="0" toLane="0" via=":B1_3_0" tl="B1" linkIndex="3" dir="r" state="O"/>
    <connection from="C1B1_turn" to="B1A1" fromLane="0" toLane="0" via=":B1_4_0" tl="B1" linkIndex="4" dir="s" state="O"/>
    <connection from="C1B1_turn" to="B1B0" fromLane="1" toLane="0" via=":B1_5_0" tl="B1" linkIndex="5" dir="l" state="o"/>
    <connection from="C1C0" to="C0B0" fromLane="0" toLane="0" via=":C0_0_0" dir="r" state="M"/>
    <connection from="C1C0" to="C0D0" fromLane="0" toLane="0" via=":C0_1_0" dir="l" state="M"/>
    <connection from="C1C2" to="C2D2" fromLane="0" toLane="0" via=":C2_6_0" dir="r" state="M"/>
    <connection from="C1C2" to="C2N" fromLane="0" toLane="0" via=":C2_7_0" dir="s" state="M"/>
    <connection from="C1C2" to="C2B2" fromLane="0" toLane="0" via=":C2_8_0" dir="l" state="m"/>
    <connection from="C1Rw" to="RwRs" fromLane="0" toLane="0" via=":Rw_2_0" dir="r" state="m" visibility="9.00"/>
    <connection from="C2B2" to="B2A2" fromLane="0" toLane="0" via=":B2_0_0" dir="s" state="m"/>
    <connection from="C2B2" to="B2B1" fromLane="0" toLane="0" via=":B2_1_0" dir="l" state="m"/>
    <connection from="C2C1" to="C1B1" fromLane="0" toLane="0" via=":C1_0_0" tl="C1" linkIndex="0" dir="r" state="o"/>
    <connection from="C2C1" to="C1C0" fromLane="0" toLane="0" via=":C1_1_0" tl="C1" linkIndex="1" dir="s" state="o"/>
    <connection from="C2C1" to="C1Rw" fromLane="0" toLane="0" via=":C1_2_0" tl="C1" linkIndex="2" dir="l" state="o"/>
    <connection from="C2D2" to="D2Rn" fromLane="0" toLane="0" via=":D2_1_0" dir="r" state="M"/>
    <connection from="D0C0" to="C0C1" fromLane="0" toLane="0" via=":C0_2_0" dir="r" state="M"/>
    <connection from="D0C0" to="C0B0" fromLane="0" toLane="0" via=":C0_3_0" dir="s" state="m"/>
    <connection from="D0Rs" to="RsRe" fromLane="0" toLane="0" via=":Rs_0_0" dir="r" state="m" visibility="9.00"/>
    <connection from="D2C2" to="C2N" fromLane="0" toLane="0" via=":C2_3_0" dir="r" state="m"/>
    <connection from="D2C2" to="C2B2" fromLane="0" toLane="0" via=":C2_4_0" dir="s" state="m"/>
    <connection from="D2C2" to="C2C1" fromLane="0" toLane="0" via=":C2_5_0" dir="l" state="m"/>
    <connection from="D2Rn" to="RnRw" fromLane="0" toLane="0" via=":Rn_0_0" dir="r" state="m" visibility="9.00"/>
    <connection from="ERe" to="ReRn" fromLane="0" toLane="0" via=":Re_0_0" dir="r" state="m" visibility="9.00"/>
    <connection from="NC2" to="C2B2" fromLane="0" toLane="0" via=":C2_0_0" dir="r" state="M"/>
    <connection from="NC2" to="C2C1" fromLane="0" toLane="0" via=":C2_1_0" dir="s" state="M"/>
    <connection from="NC2" to="C2D2" fromLane="0" toLane="0" via=":C2_2_0" dir="l" state="m"/>
    <connection from="ReRn" to="RnD2" fromLane="0" toLane="0" via=":Rn_1_0" dir="r" state="M"/>
    <connection from="ReRn" to="RnRw" fromLane="0" toLane="0" via=":Rn_2_0" dir="s" state="M"/>
    <connection from="RnD2" to="D2C2" fromLane="0" toLane="0" via=":D2_0_0" dir="l" state="M"/>
    <connection from="RnRw" to="RwC1" fromLane="0" toLane="0" via=":Rw_0_0" dir="r" state="M"/>
    <connection from="RnRw" to="RwRs" fromLane="0" toLane="0" via=":Rw_1_0" dir="s" state="M"/>
    <connection from="RsD0" to="D0C0" fromLane="0" toLane="0" via=":D0_0_0" dir="r" state="M"/>
    <connection from="RsRe" to="ReE" fromLane="0" toLane="0" via=":Re_1_0" dir="r" state="M"/>
    <connection from="RsRe" to="ReRn" fromLane="0" toLane="0" via=":Re_2_0" dir="s" state="M"/>
    <connection from="RwC1" to="RwC1_turn" fromLane="0" toLane="0" via=":RwC1_pocket_0_0" dir="s" state="M"/>
    <connection from="RwC1" to="RwC1_turn" fromLane="0" toLane="1" via=":RwC1_pocket_0_1" dir="s" state="M"/>
    <connection from="RwC1_turn" to="C1C2" fromLane="0" toLane="0" via=":C1_3_0" tl="C1" linkIndex="3" dir="r" state="O"/>
    <connection from="RwC1_turn" to="C1B1" fromLane="0" toLane="0" via=":C1_4_0" tl="C1" linkIndex="4" dir="s" state="O"/>
    <connection from="RwC1_turn" to="C1C0" fromLane="1" toLane="0" via=":C1_5_0" tl="C1" linkIndex="5" dir="l" state="o"/>
    <connection from="RwRs" to="RsD0" fromLane="0" toLane="0" via=":Rs_1_0" dir="r" state="M"/>
    <connection from="RwRs" to="RsRe" fromLane="0" toLane="0" via=":Rs_2_0" dir="s" state="M"/>
    <connection from="SB0" to="B0C0" fromLane="0" toLane="0" via=":B0_6_0" dir="r" state="M"/>
    <connection from="SB0" to="B0B1" fromLane="0" toLane="0" via=":B0_7_0" dir="s" state="M"/>
    <connection from="SB0" to="B0A0" fromLane="0" toLane="0" via=":B0_8_0" dir="l" state="m"/>
    <connection from="WA1" to="WA1_turn" fromLane="0" toLane="0" via=":WA1_pocket_0_0" dir="s" state="M"/>
    <connection from="WA1" to="WA1_turn" fromLane="0" toLane="1" via=":WA1_pocket_0_1" dir="s" state="M"/>
    <connection from="WA1_turn" to="A1A0" fromLane="0" toLane="0" via=":A1_9_0" tl="A1" linkIndex="9" dir="r" state="O"/>
    <connection from="WA1_turn" to="A1B1" fromLane="0" toLane="0" via=":A1_10_0" tl="A1" linkIndex="10" dir="s" state="O"/>
    <connection from="WA1_turn" to="A1A2" fromLane="1" toLane="0" via=":A1_11_0" tl="A1" linkIndex="11" dir="l" state="o"/>

    <connection from=":A0_0" to="A0B0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A0_1" to="A0A1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_0" to="A1W" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_1" to="A1A0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_2" to="A1B1" fromLane="0" toLane="0" via=":A1_12_0" dir="l" state="m"/>
    <connection from=":A1_12" to="A1B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_3" to="A1A2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_4" to="A1W" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_5" to="A1A0" fromLane="0" toLane="0" via=":A1_13_0" dir="l" state="m"/>
    <connection from=":A1_13" to="A1A0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_6" to="A1B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_7" to="A1A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_8" to="A1W" fromLane="0" toLane="0" via=":A1_14_0" dir="l" state="m"/>
    <connection from=":A1_14" to="A1W" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_9" to="A1A0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_10" to="A1B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_11" to="A1A2" fromLane="0" toLane="0" via=":A1_15_0" dir="l" state="m"/>
    <connection from=":A1_15" to="A1A2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1B1_pocket_0" to="A1B1_turn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1B1_pocket_0" to="A1B1_turn" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":A2_0" to="A2A1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A2_1" to="A2B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_0" to="B0A0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_1" to="B0S" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_2" to="B0C0" fromLane="0" toLane="0" via=":B0_12_0" dir="l" state="m"/>
    <connection from=":B0_12" to="B0C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_3" to="B0B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_4" to="B0A0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_5" to="B0S" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_6" to="B0C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_7" to="B0B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_8" to="B0A0" fromLane="0" toLane="0" via=":B0_13_0" dir="l" state="m"/>
    <connection from=":B0_13" to="B0A0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_9" to="B0S" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_10" to="B0C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_11" to="B0B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_0" to="B1A1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_1" to="B1B0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_2" to="B1C1" fromLane="0" toLane="0" via=":B1_12_0" dir="l" state="m"/>
    <connection from=":B1_12" to="B1C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_3" to="B1B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_4" to="B1A1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_5" to="B1B0" fromLane="0" toLane="0" via=":B1_13_0" dir="l" state="m"/>
    <connection from=":B1_13" to="B1B0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_6" to="B1C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_7" to="B1B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_8" to="B1A1" fromLane="0" toLane="0" via=":B1_14_0" dir="l" state="m"/>
    <connection from=":B1_14" to="B1A1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_9" to="B1B0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_10" to="B1C1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_11" to="B1B2" fromLane="0" toLane="0" via=":B1_15_0" dir="l" state="m"/>
    <connection from=":B1_15" to="B1B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1A1_pocket_0" to="B1A1_turn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1A1_pocket_0" to="B1A1_turn" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":B1C1_pocket_0" to="B1C1_turn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1C1_pocket_0" to="B1C1_turn" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":B2_0" to="B2A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_1" to="B2B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_2" to="B2C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_3" to="B2A2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_4" to="B2B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_5" to="B2C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_0" to="C0B0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_1" to="C0D0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_2" to="C0C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_3" to="C0B0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_4" to="C0D0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_5" to="C0C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_0" to="C1B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_1" to="C1C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_2" to="C1Rw" fromLane="0" toLane="0" via=":C1_12_0" dir="l" state="m"/>
    <connection from=":C1_12" to="C1Rw" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_3" to="C1C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_4" to="C1B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_5" to="C1C0" fromLane="0" toLane="0" via=":C1_13_0" dir="l" state="m"/>
    <connection from=":C1_13" to="C1C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_6" to="C1Rw" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_7" to="C1C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_8" to="C1B1" fromLane="0" toLane="0" via=":C1_14_0" dir="l" state="m"/>
    <connection from=":C1_14" to="C1B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_9" to="C1C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_10" to="C1Rw" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_11" to="C1C2" fromLane="0" toLane="0" via=":C1_15_0" dir="l" state="m"/>
    <connection from=":C1_15" to="C1C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1B1_pocket_0" to="C1B1_turn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1B1_pocket_0" to="C1B1_turn" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":C2_0" to="C2B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_1" to="C2C1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_2" to="C2D2" fromLane="0" toLane="0" via=":C2_12_0" dir="l" state="m"/>
    <connection from=":C2_12" to="C2D2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_3" to="C2N" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_4" to="C2B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_5" to="C2C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_6" to="C2D2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_7" to="C2N" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_8" to="C2B2" fromLane="0" toLane="0" via=":C2_13_0" dir="l" state="m"/>
    <connection from=":C2_13" to="C2B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_9" to="C2C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_10" to="C2D2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_11" to="C2N" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D0_0" to="D0C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D0_1" to="D0Rs" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_0" to="D2C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_1" to="D2Rn" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Re_0" to="ReRn" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Re_1" to="ReE" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Re_2" to="ReRn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":Rn_0" to="RnRw" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Rn_1" to="RnD2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Rn_2" to="RnRw" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":Rs_0" to="RsRe" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Rs_1" to="RsD0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Rs_2" to="RsRe" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":Rw_0" to="RwC1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":Rw_1" to="RwRs" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":Rw_2" to="RwRs" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":RwC1_pocket_0" to="RwC1_turn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":RwC1_pocket_0" to="RwC1_turn" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":WA1_pocket_0" to="WA1_turn" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":WA1_pocket_0" to="WA1_turn" fromLane="1" toLane="1" dir="s" state="M"/>

    <roundabout nodes="Re Rn Rs Rw" edges="ReRn RnRw RsRe RwRs"/>

</net>
