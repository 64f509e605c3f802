<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="-700.00,-700.00,1150.00,1150.00" origBoundary="-700.00,-700.00,1150.00,1150.00" projParameter="!"/>

    <edge id=":A0_0" function="internal">
        <lane id=":A0_0_0" index="0" speed="6.51" length="9.03" shape="-1.60,7.20 -1.95,4.75 -3.00,3.00 -4.75,1.95 -7.20,1.60"/>
    </edge>
    <edge id=":A0_1" function="internal">
        <lane id=":A0_1_0" index="0" speed="13.89" length="14.40" shape="-1.60,7.20 -1.60,-7.20"/>
    </edge>
    <edge id=":A0_2" function="internal">
        <lane id=":A0_2_0" index="0" speed="8.00" length="4.07" shape="-1.60,7.20 -1.05,3.35 -0.96,3.20"/>
    </edge>
    <edge id=":A0_12" function="internal">
        <lane id=":A0_12_0" index="0" speed="8.00" length="10.13" shape="-0.96,3.20 0.60,0.60 3.35,-1.05 7.20,-1.60"/>
    </edge>
    <edge id=":A0_3" function="internal">
        <lane id=":A0_3_0" index="0" speed="6.51" length="9.03" shape="7.20,1.60 4.75,1.95 3.00,3.00 1.95,4.75 1.60,7.20"/>
    </edge>
    <edge id=":A0_4" function="internal">
        <lane id=":A0_4_0" index="0" speed="13.89" length="14.40" shape="7.20,1.60 -7.20,1.60"/>
    </edge>
    <edge id=":A0_5" function="internal">
        <lane id=":A0_5_0" index="0" speed="8.00" length="4.07" shape="7.20,1.60 3.35,1.05 3.20,0.96"/>
    </edge>
    <edge id=":A0_13" function="internal">
        <lane id=":A0_13_0" index="0" speed="8.00" length="10.13" shape="3.20,0.96 0.60,-0.60 -1.05,-3.35 -1.60,-7.20"/>
    </edge>
    <edge id=":A0_6" function="internal">
        <lane id=":A0_6_0" index="0" speed="6.51" length="9.03" shape="1.60,-7.20 1.95,-4.75 3.00,-3.00 4.75,-1.95 7.20,-1.60"/>
    </edge>
    <edge id=":A0_7" function="internal">
        <lane id=":A0_7_0" index="0" speed="13.89" length="14.40" shape="1.60,-7.20 1.60,7.20"/>
    </edge>
    <edge id=":A0_8" function="internal">
        <lane id=":A0_8_0" index="0" speed="8.00" length="4.07" shape="1.60,-7.20 1.05,-3.35 0.96,-3.20"/>
    </edge>
    <edge id=":A0_14" function="internal">
        <lane id=":A0_14_0" index="0" speed="8.00" length="10.13" shape="0.96,-3.20 -0.60,-0.60 -3.35,1.05 -7.20,1.60"/>
    </edge>
    <edge id=":A0_9" function="internal">
        <lane id=":A0_9_0" index="0" speed="6.51" length="9.03" shape="-7.20,-1.60 -4.75,-1.95 -3.00,-3.00 -1.95,-4.75 -1.60,-7.20"/>
    </edge>
    <edge id=":A0_10" function="internal">
        <lane id=":A0_10_0" index="0" speed="13.89" length="14.40" shape="-7.20,-1.60 7.20,-1.60"/>
    </edge>
    <edge id=":A0_11" function="internal">
        <lane id=":A0_11_0" index="0" speed="8.00" length="4.07" shape="-7.20,-1.60 -3.35,-1.05 -3.20,-0.96"/>
    </edge>
    <edge id=":A0_15" function="internal">
        <lane id=":A0_15_0" index="0" speed="8.00" length="10.13" shape="-3.20,-0.96 -0.60,0.60 1.05,3.35 1.60,7.20"/>
    </edge>
    <edge id=":A1_0" function="internal">
        <lane id=":A1_0_0" index="0" speed="6.51" length="9.03" shape="-1.60,157.20 -1.95,154.75 -3.00,153.00 -4.75,151.95 -7.20,151.60"/>
    </edge>
    <edge id=":A1_1" function="internal">
        <lane id=":A1_1_0" index="0" speed="13.89" length="14.40" shape="-1.60,157.20 -1.60,142.80"/>
    </edge>
    <edge id=":A1_2" function="internal">
        <lane id=":A1_2_0" index="0" speed="8.00" length="4.07" shape="-1.60,157.20 -1.05,153.35 -0.96,153.20"/>
    </edge>
    <edge id=":A1_12" function="internal">
        <lane id=":A1_12_0" index="0" speed="8.00" length="10.13" shape="-0.96,153.20 0.60,150.60 3.35,148.95 7.20,148.40"/>
    </edge>
    <edge id=":A1_3" function="internal">
        <lane id=":A1_3_0" index="0" speed="6.51" length="9.03" shape="7.20,151.60 4.75,151.95 3.00,153.00 1.95,154.75 1.60,157.20"/>
    </edge>
    <edge id=":A1_4" function="internal">
        <lane id=":A1_4_0" index="0" speed="13.89" length="14.40" shape="7.20,151.60 -7.20,151.60"/>
    </edge>
    <edge id=":A1_5" function="internal">
        <lane id=":A1_5_0" index="0" speed="8.00" length="4.07" shape="7.20,151.60 3.35,151.05 3.20,150.96"/>
    </edge>
    <edge id=":A1_13" function="internal">
        <lane id=":A1_13_0" index="0" speed="8.00" length="10.13" shape="3.20,150.96 0.60,149.40 -1.05,146.65 -1.60,142.80"/>
    </edge>
    <edge id=":A1_6" function="internal">
        <lane id=":A1_6_0" index="0" speed="6.51" length="9.03" shape="1.60,142.80 1.95,145.25 3.00,147.00 4.75,148.05 7.20,148.40"/>
    </edge>
    <edge id=":A1_7" function="internal">
        <lane id=":A1_7_0" index="0" speed="13.89" length="14.40" shape="1.60,142.80 1.60,157.20"/>
    </edge>
    <edge id=":A1_8" function="internal">
        <lane id=":A1_8_0" index="0" speed="8.00" length="4.07" shape="1.60,142.80 1.05,146.65 0.96,146.80"/>
    </edge>
    <edge id=":A1_14" function="internal">
        <lane id=":A1_14_0" index="0" speed="8.00" length="10.13" shape="0.96,146.80 -0.60,149.40 -3.35,151.05 -7.20,151.60"/>
    </edge>
    <edge id=":A1_9" function="internal">
        <lane id=":A1_9_0" index="0" speed="6.51" length="9.03" shape="-7.20,148.40 -4.75,148.05 -3.00,147.00 -1.95,145.25 -1.60,142.80"/>
    </edge>
    <edge id=":A1_10" function="internal">
        <lane id=":A1_10_0" index="0" speed="13.89" length="14.40" shape="-7.20,148.40 7.20,148.40"/>
    </edge>
    <edge id=":A1_11" function="internal">
        <lane id=":A1_11_0" index="0" speed="8.00" length="4.07" shape="-7.20,148.40 -3.35,148.95 -3.20,149.04"/>
    </edge>
    <edge id=":A1_15" function="internal">
        <lane id=":A1_15_0" index="0" speed="8.00" length="10.13" shape="-3.20,149.04 -0.60,150.60 1.05,153.35 1.60,157.20"/>
    </edge>
    <edge id=":A2_0" function="internal">
        <lane id=":A2_0_0" index="0" speed="6.51" length="9.03" shape="-1.60,307.20 -1.95,304.75 -3.00,303.00 -4.75,301.95 -7.20,301.60"/>
    </edge>
    <edge id=":A2_1" function="internal">
        <lane id=":A2_1_0" index="0" speed="13.89" length="14.40" shape="-1.60,307.20 -1.60,292.80"/>
    </edge>
    <edge id=":A2_2" function="internal">
        <lane id=":A2_2_0" index="0" speed="8.00" length="4.07" shape="-1.60,307.20 -1.05,303.35 -0.96,303.20"/>
    </edge>
    <edge id=":A2_12" function="internal">
        <lane id=":A2_12_0" index="0" speed="8.00" length="10.13" shape="-0.96,303.20 0.60,300.60 3.35,298.95 7.20,298.40"/>
    </edge>
    <edge id=":A2_3" function="internal">
        <lane id=":A2_3_0" index="0" speed="6.51" length="9.03" shape="7.20,301.60 4.75,301.95 3.00,303.00 1.95,304.75 1.60,307.20"/>
    </edge>
    <edge id=":A2_4" function="internal">
        <lane id=":A2_4_0" index="0" speed="13.89" length="14.40" shape="7.20,301.60 -7.20,301.60"/>
    </edge>
    <edge id=":A2_5" function="internal">
        <lane id=":A2_5_0" index="0" speed="8.00" length="4.07" shape="7.20,301.60 3.35,301.05 3.20,300.96"/>
    </edge>
    <edge id=":A2_13" function="internal">
        <lane id=":A2_13_0" index="0" speed="8.00" length="10.13" shape="3.20,300.96 0.60,299.40 -1.05,296.65 -1.60,292.80"/>
    </edge>
    <edge id=":A2_6" function="internal">
        <lane id=":A2_6_0" index="0" speed="6.51" length="9.03" shape="1.60,292.80 1.95,295.25 3.00,297.00 4.75,298.05 7.20,298.40"/>
    </edge>
    <edge id=":A2_7" function="internal">
        <lane id=":A2_7_0" index="0" speed="13.89" length="14.40" shape="1.60,292.80 1.60,307.20"/>
    </edge>
    <edge id=":A2_8" function="internal">
        <lane id=":A2_8_0" index="0" speed="8.00" length="4.07" shape="1.60,292.80 1.05,296.65 0.96,296.80"/>
    </edge>
    <edge id=":A2_14" function="internal">
        <lane id=":A2_14_0" index="0" speed="8.00" length="10.13" shape="0.96,296.80 -0.60,299.40 -3.35,301.05 -7.20,301.60"/>
    </edge>
    <edge id=":A2_9" function="internal">
        <lane id=":A2_9_0" index="0" speed="6.51" length="9.03" shape="-7.20,298.40 -4.75,298.05 -3.00,297.00 -1.95,295.25 -1.60,292.80"/>
    </edge>
    <edge id=":A2_10" function="internal">
        <lane id=":A2_10_0" index="0" speed="13.89" length="14.40" shape="-7.20,298.40 7.20,298.40"/>
    </edge>
    <edge id=":A2_11" function="internal">
        <lane id=":A2_11_0" index="0" speed="8.00" length="4.07" shape="-7.20,298.40 -3.35,298.95 -3.20,299.04"/>
    </edge>
    <edge id=":A2_15" function="internal">
        <lane id=":A2_15_0" index="0" speed="8.00" length="10.13" shape="-3.20,299.04 -0.60,300.60 1.05,303.35 1.60,307.20"/>
    </edge>
    <edge id=":A3_0" function="internal">
        <lane id=":A3_0_0" index="0" speed="6.51" length="9.03" shape="-1.60,457.20 -1.95,454.75 -3.00,453.00 -4.75,451.95 -7.20,451.60"/>
    </edge>
    <edge id=":A3_1" function="internal">
        <lane id=":A3_1_0" index="0" speed="13.89" length="14.40" shape="-1.60,457.20 -1.60,442.80"/>
    </edge>
    <edge id=":A3_2" function="internal">
        <lane id=":A3_2_0" index="0" speed="8.00" length="4.07" shape="-1.60,457.20 -1.05,453.35 -0.96,453.20"/>
    </edge>
    <edge id=":A3_12" function="internal">
        <lane id=":A3_12_0" index="0" speed="8.00" length="10.13" shape="-0.96,453.20 0.60,450.60 3.35,448.95 7.20,448.40"/>
    </edge>
    <edge id=":A3_3" function="internal">
        <lane id=":A3_3_0" index="0" speed="6.51" length="9.03" shape="7.20,451.60 4.75,451.95 3.00,453.00 1.95,454.75 1.60,457.20"/>
    </edge>
    <edge id=":A3_4" function="internal">
        <lane id=":A3_4_0" index="0" speed="13.89" length="14.40" shape="7.20,451.60 -7.20,451.60"/>
    </edge>
    <edge id=":A3_5" function="internal">
        <lane id=":A3_5_0" index="0" speed="8.00" length="4.07" shape="7.20,451.60 3.35,451.05 3.20,450.96"/>
    </edge>
    <edge id=":A3_13" function="internal">
        <lane id=":A3_13_0" index="0" speed="8.00" length="10.13" shape="3.20,450.96 0.60,449.40 -1.05,446.65 -1.60,442.80"/>
    </edge>
    <edge id=":A3_6" function="internal">
        <lane id=":A3_6_0" index="0" speed="6.51" length="9.03" shape="1.60,442.80 1.95,445.25 3.00,447.00 4.75,448.05 7.20,448.40"/>
    </edge>
    <edge id=":A3_7" function="internal">
        <lane id=":A3_7_0" index="0" speed="13.89" length="14.40" shape="1.60,442.80 1.60,457.20"/>
    </edge>
    <edge id=":A3_8" function="internal">
        <lane id=":A3_8_0" index="0" speed="8.00" length="4.07" shape="1.60,442.80 1.05,446.65 0.96,446.80"/>
    </edge>
    <edge id=":A3_14" function="internal">
        <lane id=":A3_14_0" index="0" speed="8.00" length="10.13" shape="0.96,446.80 -0.60,449.40 -3.35,451.05 -7.20,451.60"/>
    </edge>
    <edge id=":A3_9" function="internal">
        <lane id=":A3_9_0" index="0" speed="6.51" length="9.03" shape="-7.20,448.40 -4.75,448.05 -3.00,447.00 -1.95,445.25 -1.60,442.80"/>
    </edge>
    <edge id=":A3_10" function="internal">
        <lane id=":A3_10_0" index="0" speed="13.89" length="14.40" shape="-7.20,448.40 7.20,448.40"/>
    </edge>
    <edge id=":A3_11" function="internal">
        <lane id=":A3_11_0" index="0" speed="8.00" length="4.07" shape="-7.20,448.40 -3.35,448.95 -3.20,449.04"/>
    </edge>
    <edge id=":A3_15" function="internal">
        <lane id=":A3_15_0" index="0" speed="8.00" length="10.13" shape="-3.20,449.04 -0.60,450.60 1.05,453.35 1.60,457.20"/>
    </edge>
    <edge id=":B0_0" function="internal">
        <lane id=":B0_0_0" index="0" speed="6.51" length="9.03" shape="148.40,7.20 148.05,4.75 147.00,3.00 145.25,1.95 142.80,1.60"/>
    </edge>
    <edge id=":B0_1" function="internal">
        <lane id=":B0_1_0" index="0" speed="13.89" length="14.40" shape="148.40,7.20 148.40,-7.20"/>
    </edge>
    <edge id=":B0_2" function="internal">
        <lane id=":B0_2_0" index="0" speed="8.00" length="4.07" shape="148.40,7.20 148.95,3.35 149.04,3.20"/>
    </edge>
    <edge id=":B0_12" function="internal">
        <lane id=":B0_12_0" index="0" speed="8.00" length="10.13" shape="149.04,3.20 150.60,0.60 153.35,-1.05 157.20,-1.60"/>
    </edge>
    <edge id=":B0_3" function="internal">
        <lane id=":B0_3_0" index="0" speed="6.51" length="9.03" shape="157.20,1.60 154.75,1.95 153.00,3.00 151.95,4.75 151.60,7.20"/>
    </edge>
    <edge id=":B0_4" function="internal">
        <lane id=":B0_4_0" index="0" speed="13.89" length="14.40" shape="157.20,1.60 142.80,1.60"/>
    </edge>
    <edge id=":B0_5" function="internal">
        <lane id=":B0_5_0" index="0" speed="8.00" length="4.07" shape="157.20,1.60 153.35,1.05 153.20,0.96"/>
    </edge>
    <edge id=":B0_13" function="internal">
        <lane id=":B0_13_0" index="0" speed="8.00" length="10.13" shape="153.20,0.96 150.60,-0.60 148.95,-3.35 148.40,-7.20"/>
    </edge>
    <edge id=":B0_6" function="internal">
        <lane id=":B0_6_0" index="0" speed="6.51" length="9.03" shape="151.60,-7.20 151.95,-4.75 153.00,-3.00 154.75,-1.95 157.20,-1.60"/>
    </edge>
    <edge id=":B0_7" function="internal">
        <lane id=":B0_7_0" index="0" speed="13.89" length="14.40" shape="151.60,-7.20 151.60,7.20"/>
    </edge>
    <edge id=":B0_8" function="internal">
        <lane id=":B0_8_0" index="0" speed="8.00" length="4.07" shape="151.60,-7.20 151.05,-3.35 150.96,-3.20"/>
    </edge>
    <edge id=":B0_14" function="internal">
        <lane id=":B0_14_0" index="0" speed="8.00" length="10.13" shape="150.96,-3.20 149.40,-0.60 146.65,1.05 142.80,1.60"/>
    </edge>
    <edge id=":B0_9" function="internal">
        <lane id=":B0_9_0" index="0" speed="6.51" length="9.03" shape="142.80,-1.60 145.25,-1.95 147.00,-3.00 148.05,-4.75 148.40,-7.20"/>
    </edge>
    <edge id=":B0_10" function="internal">
        <lane id=":B0_10_0" index="0" speed="13.89" length="14.40" shape="142.80,-1.60 157.20,-1.60"/>
    </edge>
    <edge id=":B0_11" function="internal">
        <lane id=":B0_11_0" index="0" speed="8.00" length="4.07" shape="142.80,-1.60 146.65,-1.05 146.80,-0.96"/>
    </edge>
    <edge id=":B0_15" function="internal">
        <lane id=":B0_15_0" index="0" speed="8.00" length="10.13" shape="146.80,-0.96 149.40,0.60 151.05,3.35 151.60,7.20"/>
    </edge>
    <edge id=":B1_0" function="internal">
        <lane id=":B1_0_0" index="0" speed="6.51" length="9.03" shape="148.40,157.20 148.05,154.75 147.00,153.00 145.25,151.95 142.80,151.60"/>
    </edge>
    <edge id=":B1_1" function="internal">
        <lane id=":B1_1_0" index="0" speed="13.89" length="14.40" shape="148.40,157.20 148.40,142.80"/>
    </edge>
    <edge id=":B1_2" function="internal">
        <lane id=":B1_2_0" index="0" speed="8.00" length="4.07" shape="148.40,157.20 148.95,153.35 149.04,153.20"/>
    </edge>
    <edge id=":B1_12" function="internal">
        <lane id=":B1_12_0" index="0" speed="8.00" length="10.13" shape="149.04,153.20 150.60,150.60 153.35,148.95 157.20,148.40"/>
    </edge>
    <edge id=":B1_3" function="internal">
        <lane id=":B1_3_0" index="0" speed="6.51" length="9.03" shape="157.20,151.60 154.75,151.95 153.00,153.00 151.95,154.75 151.60,157.20"/>
    </edge>
    <edge id=":B1_4" function="internal">
        <lane id=":B1_4_0" index="0" speed="13.89" length="14.40" shape="157.20,151.60 142.80,151.60"/>
    </edge>
    <edge id=":B1_5" function="internal">
        <lane id=":B1_5_0" index="0" speed="8.00" length="4.07" shape="157.20,151.60 153.35,151.05 153.20,150.96"/>
    </edge>
    <edge id=":B1_13" function="internal">
        <lane id=":B1_13_0" index="0" speed="8.00" length="10.13" shape="153.20,150.96 150.60,149.40 148.95,146.65 148.40,142.80"/>
    </edge>
    <edge id=":B1_6" function="internal">
        <lane id=":B1_6_0" index="0" speed="6.51" length="9.03" shape="151.60,142.80 151.95,145.25 153.00,147.00 154.75,148.05 157.20,148.40"/>
    </edge>
    <edge id=":B1_7" function="internal">
        <lane id=":B1_7_0" index="0" speed="13.89" length="14.40" shape="151.60,142.80 151.60,157.20"/>
    </edge>
    <edge id=":B1_8" function="internal">
        <lane id=":B1_8_0" index="0" speed="8.00" length="4.07" shape="151.60,142.80 151.05,146.65 150.96,146.80"/>
    </edge>
    <edge id=":B1_14" function="internal">
        <lane id=":B1_14_0" index="0" speed="8.00" length="10.13" shape="150.96,146.80 149.40,149.40 146.65,151.05 142.80,151.60"/>
    </edge>
    <edge id=":B1_9" function="internal">
        <lane id=":B1_9_0" index="0" speed="6.51" length="9.03" shape="142.80,148.40 145.25,148.05 147.00,147.00 148.05,145.25 148.40,142.80"/>
    </edge>
    <edge id=":B1_10" function="internal">
        <lane id=":B1_10_0" index="0" speed="13.89" length="14.40" shape="142.80,148.40 157.20,148.40"/>
    </edge>
    <edge id=":B1_11" function="internal">
        <lane id=":B1_11_0" index="0" speed="8.00" length="4.07" shape="142.80,148.40 146.65,148.95 146.80,149.04"/>
    </edge>
    <edge id=":B1_15" function="internal">
        <lane id=":B1_15_0" index="0" speed="8.00" length="10.13" shape="146.80,149.04 149.40,150.60 151.05,153.35 151.60,157.20"/>
    </edge>
    <edge id=":B2_0" function="internal">
        <lane id=":B2_0_0" index="0" speed="6.51" length="9.03" shape="148.40,307.20 148.05,304.75 147.00,303.00 145.25,301.95 142.80,301.60"/>
    </edge>
    <edge id=":B2_1" function="internal">
        <lane id=":B2_1_0" index="0" speed="13.89" length="14.40" shape="148.40,307.20 148.40,292.80"/>
    </edge>
    <edge id=":B2_2" function="internal">
        <lane id=":B2_2_0" index="0" speed="8.00" length="4.07" shape="148.40,307.20 148.95,303.35 149.04,303.20"/>
    </edge>
    <edge id=":B2_12" function="internal">
        <lane id=":B2_12_0" index="0" speed="8.00" length="10.13" shape="149.04,303.20 150.60,300.60 153.35,298.95 157.20,298.40"/>
    </edge>
    <edge id=":B2_3" function="internal">
        <lane id=":B2_3_0" index="0" speed="6.51" length="9.03" shape="157.20,301.60 154.75,301.95 153.00,303.00 151.95,304.75 151.60,307.20"/>
    </edge>
    <edge id=":B2_4" function="internal">
        <lane id=":B2_4_0" index="0" speed="13.89" length="14.40" shape="157.20,301.60 142.80,301.60"/>
    </edge>
    <edge id=":B2_5" function="internal">
        <lane id=":B2_5_0" index="0" speed="8.00" length="4.07" shape="157.20,301.60 153.35,301.05 153.20,300.96"/>
    </edge>
    <edge id=":B2_13" function="internal">
        <lane id=":B2_13_0" index="0" speed="8.00" length="10.13" shape="153.20,300.96 150.60,299.40 148.95,296.65 148.40,292.80"/>
    </edge>
    <edge id=":B2_6" function="internal">
        <lane id=":B2_6_0" index="0" speed="6.51" length="9.03" shape="151.60,292.80 151.95,295.25 153.00,297.00 154.75,298.05 157.20,298.40"/>
    </edge>
    <edge id=":B2_7" function="internal">
        <lane id=":B2_7_0" index="0" speed="13.89" length="14.40" shape="151.60,292.80 151.60,307.20"/>
    </edge>
    <edge id=":B2_8" function="internal">
        <lane id=":B2_8_0" index="0" speed="8.00" length="4.07" shape="151.60,292.80 151.05,296.65 150.96,296.80"/>
    </edge>
    <edge id=":B2_14" function="internal">
        <lane id=":B2_14_0" index="0" speed="8.00" length="10.13" shape="150.96,296.80 149.40,299.40 146.65,301.05 142.80,301.60"/>
    </edge>
    <edge id=":B2_9" function="internal">
        <lane id=":B2_9_0" index="0" speed="6.51" length="9.03" shape="142.80,298.40 145.25,298.05 147.00,297.00 148.05,295.25 148.40,292.80"/>
    </edge>
    <edge id=":B2_10" function="internal">
        <lane id=":B2_10_0" index="0" speed="13.89" length="14.40" shape="142.80,298.40 157.20,298.40"/>
    </edge>
    <edge id=":B2_11" function="internal">
        <lane id=":B2_11_0" index="0" speed="8.00" length="4.07" shape="142.80,298.40 146.65,298.95 146.80,299.04"/>
    </edge>
    <edge id=":B2_15" function="internal">
        <lane id=":B2_15_0" index="0" speed="8.00" length="10.13" shape="146.80,299.04 149.40,300.60 151.05,303.35 151.60,307.20"/>
    </edge>
    <edge id=":B3_0" function="internal">
        <lane id=":B3_0_0" index="0" speed="6.51" length="9.03" shape="148.40,457.20 148.05,454.75 147.00,453.00 145.25,451.95 142.80,451.60"/>
    </edge>
    <edge id=":B3_1" function="internal">
        <lane id=":B3_1_0" index="0" speed="13.89" length="14.40" shape="148.40,457.20 148.40,442.80"/>
    </edge>
    <edge id=":B3_2" function="internal">
        <lane id=":B3_2_0" index="0" speed="8.00" length="4.07" shape="148.40,457.20 148.95,453.35 149.04,453.20"/>
    </edge>
    <edge id=":B3_12" function="internal">
        <lane id=":B3_12_0" index="0" speed="8.00" length="10.13" shape="149.04,453.20 150.60,450.60 153.35,448.95 157.20,448.40"/>
    </edge>
    <edge id=":B3_3" function="internal">
        <lane id=":B3_3_0" index="0" speed="6.51" length="9.03" shape="157.20,451.60 154.75,451.95 153.00,453.00 151.95,454.75 151.60,457.20"/>
    </edge>
    <edge id=":B3_4" function="internal">
        <lane id=":B3_4_0" index="0" speed="13.89" length="14.40" shape="157.20,451.60 142.80,451.60"/>
    </edge>
    <edge id=":B3_5" function="internal">
        <lane id=":B3_5_0" index="0" speed="8.00" length="4.07" shape="157.20,451.60 153.35,451.05 153.20,450.96"/>
    </edge>
    <edge id=":B3_13" function="internal">
        <lane id=":B3_13_0" index="0" speed="8.00" length="10.13" shape="153.20,450.96 150.60,449.40 148.95,446.65 148.40,442.80"/>
    </edge>
    <edge id=":B3_6" function="internal">
        <lane id=":B3_6_0" index="0" speed="6.51" length="9.03" shape="151.60,442.80 151.95,445.25 153.00,447.00 154.75,448.05 157.20,448.40"/>
    </edge>
    <edge id=":B3_7" function="internal">
        <lane id=":B3_7_0" index="0" speed="13.89" length="14.40" shape="151.60,442.80 151.60,457.20"/>
    </edge>
    <edge id=":B3_8" function="internal">
        <lane id=":B3_8_0" index="0" speed="8.00" length="4.07" shape="151.60,442.80 151.05,446.65 150.96,446.80"/>
    </edge>
    <edge id=":B3_14" function="internal">
        <lane id=":B3_14_0" index="0" speed="8.00" length="10.13" shape="150.96,446.80 149.40,449.40 146.65,451.05 142.80,451.60"/>
    </edge>
    <edge id=":B3_9" function="internal">
        <lane id=":B3_9_0" index="0" speed="6.51" length="9.03" shape="142.80,448.40 145.25,448.05 147.00,447.00 148.05,445.25 148.40,442.80"/>
    </edge>
    <edge id=":B3_10" function="internal">
        <lane id=":B3_10_0" index="0" speed="13.89" length="14.40" shape="142.80,448.40 157.20,448.40"/>
    </edge>
    <edge id=":B3_11" function="internal">
        <lane id=":B3_11_0" index="0" speed="8.00" length="4.07" shape="142.80,448.40 146.65,448.95 146.80,449.04"/>
    </edge>
    <edge id=":B3_15" function="internal">
        <lane id=":B3_15_0" index="0" speed="8.00" length="10.13" shape="146.80,449.04 149.40,450.60 151.05,453.35 151.60,457.20"/>
    </edge>
    <edge id=":C0_0" function="internal">
        <lane id=":C0_0_0" index="0" speed="6.51" length="9.03" shape="298.40,7.20 298.05,4.75 297.00,3.00 295.25,1.95 292.80,1.60"/>
    </edge>
    <edge id=":C0_1" function="internal">
        <lane id=":C0_1_0" index="0" speed="13.89" length="14.40" shape="298.40,7.20 298.40,-7.20"/>
    </edge>
    <edge id=":C0_2" function="internal">
        <lane id=":C0_2_0" index="0" speed="8.00" length="4.07" shape="298.40,7.20 298.95,3.35 299.04,3.20"/>
    </edge>
    <edge id=":C0_12" function="internal">
        <lane id=":C0_12_0" index="0" speed="8.00" length="10.13" shape="299.04,3.20 300.60,0.60 303.35,-1.05 307.20,-1.60"/>
    </edge>
    <edge id=":C0_3" function="internal">
        <lane id=":C0_3_0" index="0" speed="6.51" length="9.03" shape="307.20,1.60 304.75,1.95 303.00,3.00 301.95,4.75 301.60,7.20"/>
    </edge>
    <edge id=":C0_4" function="internal">
        <lane id=":C0_4_0" index="0" speed="13.89" length="14.40" shape="307.20,1.60 292.80,1.60"/>
    </edge>
    <edge id=":C0_5" function="internal">
        <lane id=":C0_5_0" index="0" speed="8.00" length="4.07" shape="307.20,1.60 303.35,1.05 303.20,0.96"/>
    </edge>
    <edge id=":C0_13" function="internal">
        <lane id=":C0_13_0" index="0" speed="8.00" length="10.13" shape="303.20,0.96 300.60,-0.60 298.95,-3.35 298.40,-7.20"/>
    </edge>
    <edge id=":C0_6" function="internal">
        <lane id=":C0_6_0" index="0" speed="6.51" length="9.03" shape="301.60,-7.20 301.95,-4.75 303.00,-3.00 304.75,-1.95 307.20,-1.60"/>
    </edge>
    <edge id=":C0_7" function="internal">
        <lane id=":C0_7_0" index="0" speed="13.89" length="14.40" shape="301.60,-7.20 301.60,7.20"/>
    </edge>
    <edge id=":C0_8" function="internal">
        <lane id=":C0_8_0" index="0" speed="8.00" length="4.07" shape="301.60,-7.20 301.05,-3.35 300.96,-3.20"/>
    </edge>
    <edge id=":C0_14" function="internal">
        <lane id=":C0_14_0" index="0" speed="8.00" length="10.13" shape="300.96,-3.20 299.40,-0.60 296.65,1.05 292.80,1.60"/>
    </edge>
    <edge id=":C0_9" function="internal">
        <lane id=":C0_9_0" index="0" speed="6.51" length="9.03" shape="292.80,-1.60 295.25,-1.95 297.00,-3.00 298.05,-4.75 298.40,-7.20"/>
    </edge>
    <edge id=":C0_10" function="internal">
        <lane id=":C0_10_0" index="0" speed="13.89" length="14.40" shape="292.80,-1.60 307.20,-1.60"/>
    </edge>
    <edge id=":C0_11" function="internal">
        <lane id=":C0_11_0" index="0" speed="8.00" length="4.07" shape="292.80,-1.60 296.65,-1.05 296.80,-0.96"/>
    </edge>
    <edge id=":C0_15" function="internal">
        <lane id=":C0_15_0" index="0" speed="8.00" length="10.13" shape="296.80,-0.96 299.40,0.60 301.05,3.35 301.60,7.20"/>
    </edge>
    <edge id=":C1_0" function="internal">
        <lane id=":C1_0_0" index="0" speed="6.51" length="9.03" shape="298.40,157.20 298.05,154.75 297.00,153.00 295.25,151.95 292.80,151.60"/>
    </edge>
    <edge id=":C1_1" function="internal">
        <lane id=":C1_1_0" index="0" speed="13.89" length="14.40" shape="298.40,157.20 298.40,142.80"/>
    </edge>
    <edge id=":C1_2" function="internal">
        <lane id=":C1_2_0" index="0" speed="8.00" length="4.07" shape="298.40,157.20 298.95,153.35 299.04,153.20"/>
    </edge>
    <edge id=":C1_12" function="internal">
        <lane id=":C1_12_0" index="0" speed="8.00" length="10.13" shape="299.04,153.20 300.60,150.60 303.35,148.95 307.20,148.40"/>
    </edge>
    <edge id=":C1_3" function="internal">
        <lane id=":C1_3_0" index="0" speed="6.51" length="9.03" shape="307.20,151.60 304.75,151.95 303.00,153.00 301.95,154.75 301.60,157.20"/>
    </edge>
    <edge id=":C1_4" function="internal">
        <lane id=":C1_4_0" index="0" speed="13.89" length="14.40" shape="307.20,151.60 292.80,151.60"/>
    </edge>
    <edge id=":C1_5" function="internal">
        <lane id=":C1_5_0" index="0" speed="8.00" length="4.07" shape="307.20,151.60 303.35,151.05 303.20,150.96"/>
    </edge>
    <edge id=":C1_13" function="internal">
        <lane id=":C1_13_0" index="0" speed="8.00" length="10.13" shape="303.20,150.96 300.60,149.40 298.95,146.65 298.40,142.80"/>
    </edge>
    <edge id=":C1_6" function="internal">
        <lane id=":C1_6_0" index="0" speed="6.51" length="9.03" shape="301.60,142.80 301.95,145.25 303.00,147.00 304.75,148.05 307.20,148.40"/>
    </edge>
    <edge id=":C1_7" function="internal">
        <lane id=":C1_7_0" index="0" speed="13.89" length="14.40" shape="301.60,142.80 301.60,157.20"/>
    </edge>
    <edge id=":C1_8" function="internal">
        <lane id=":C1_8_0" index="0" speed="8.00" length="4.07" shape="301.60,142.80 301.05,146.65 300.96,146.80"/>
    </edge>
    <edge id=":C1_14" function="internal">
        <lane id=":C1_14_0" index="0" speed="8.00" length="10.13" shape="300.96,146.80 299.40,149.40 296.65,151.05 292.80,151.60"/>
    </edge>
    <edge id=":C1_9" function="internal">
        <lane id=":C1_9_0" index="0" speed="6.51" length="9.03" shape="292.80,148.40 295.25,148.05 297.00,147.00 298.05,145.25 298.40,142.80"/>
    </edge>
    <edge id=":C1_10" function="internal">
        <lane id=":C1_10_0" index="0" speed="13.89" length="14.40" shape="292.80,148.40 307.20,148.40"/>
    </edge>
    <edge id=":C1_11" function="internal">
        <lane id=":C1_11_0" index="0" speed="8.00" length="4.07" shape="292.80,148.40 296.65,148.95 296.80,149.04"/>
    </edge>
    <edge id=":C1_15" function="internal">
        <lane id=":C1_15_0" index="0" speed="8.00" length="10.13" shape="296.80,149.04 299.40,150.60 301.05,153.35 301.60,157.20"/>
    </edge>
    <edge id=":C2_0" function="internal">
        <lane id=":C2_0_0" index="0" speed="6.51" length="9.03" shape="298.40,307.20 298.05,304.75 297.00,303.00 295.25,301.95 292.80,301.60"/>
    </edge>
    <edge id=":C2_1" function="internal">
        <lane id=":C2_1_0" index="0" speed="13.89" length="14.40" shape="298.40,307.20 298.40,292.80"/>
    </edge>
    <edge id=":C2_2" function="internal">
        <lane id=":C2_2_0" index="0" speed="8.00" length="4.07" shape="298.40,307.20 298.95,303.35 299.04,303.20"/>
    </edge>
    <edge id=":C2_12" function="internal">
        <lane id=":C2_12_0" index="0" speed="8.00" length="10.13" shape="299.04,303.20 300.60,300.60 303.35,298.95 307.20,298.40"/>
    </edge>
    <edge id=":C2_3" function="internal">
        <lane id=":C2_3_0" index="0" speed="6.51" length="9.03" shape="307.20,301.60 304.75,301.95 303.00,303.00 301.95,304.75 301.60,307.20"/>
    </edge>
    <edge id=":C2_4" function="internal">
        <lane id=":C2_4_0" index="0" speed="13.89" length="14.40" shape="307.20,301.60 292.80,301.60"/>
    </edge>
    <edge id=":C2_5" function="internal">
        <lane id=":C2_5_0" index="0" speed="8.00" length="4.07" shape="307.20,301.60 303.35,301.05 303.20,300.96"/>
    </edge>
    <edge id=":C2_13" function="internal">
        <lane id=":C2_13_0" index="0" speed="8.00" length="10.13" shape="303.20,300.96 300.60,299.40 298.95,296.65 298.40,292.80"/>
    </edge>
    <edge id=":C2_6" function="internal">
        <lane id=":C2_6_0" index="0" speed="6.51" length="9.03" shape="301.60,292.80 301.95,295.25 303.00,297.00 304.75,298.05 307.20,298.40"/>
    </edge>
    <edge id=":C2_7" function="internal">
        <lane id=":C2_7_0" index="0" speed="13.89" length="14.40" shape="301.60,292.80 301.60,307.20"/>
    </edge>
    <edge id=":C2_8" function="internal">
        <lane id=":C2_8_0" index="0" speed="8.00" length="4.07" shape="301.60,292.80 301.05,296.65 300.96,296.80"/>
    </edge>
    <edge id=":C2_14" function="internal">
        <lane id=":C2_14_0" index="0" speed="8.00" length="10.13" shape="300.96,296.80 299.40,299.40 296.65,301.05 292.80,301.60"/>
    </edge>
    <edge id=":C2_9" function="internal">
        <lane id=":C2_9_0" index="0" speed="6.51" length="9.03" shape="292.80,298.40 295.25,298.05 297.00,297.00 298.05,295.25 298.40,292.80"/>
    </edge>
    <edge id=":C2_10" function="internal">
        <lane id=":C2_10_0" index="0" speed="13.89" length="14.40" shape="292.80,298.40 307.20,298.40"/>
    </edge>
    <edge id=":C2_11" function="internal">
        <lane id=":C2_11_0" index="0" speed="8.00" length="4.07" shape="292.80,298.40 296.65,298.95 296.80,299.04"/>
    </edge>
    <edge id=":C2_15" function="internal">
        <lane id=":C2_15_0" index="0" speed="8.00" length="10.13" shape="296.80,299.04 299.40,300.60 301.05,303.35 301.60,307.20"/>
    </edge>
    <edge id=":C3_0" function="internal">
        <lane id=":C3_0_0" index="0" speed="6.51" length="9.03" shape="298.40,457.20 298.05,454.75 297.00,453.00 295.25,451.95 292.80,451.60"/>
    </edge>
    <edge id=":C3_1" function="internal">
        <lane id=":C3_1_0" index="0" speed="13.89" length="14.40" shape="298.40,457.20 298.40,442.80"/>
    </edge>
    <edge id=":C3_2" function="internal">
        <lane id=":C3_2_0" index="0" speed="8.00" length="4.07" shape="298.40,457.20 298.95,453.35 299.04,453.20"/>
    </edge>
    <edge id=":C3_12" function="internal">
        <lane id=":C3_12_0" index="0" speed="8.00" length="10.13" shape="299.04,453.20 300.60,450.60 303.35,448.95 307.20,448.40"/>
    </edge>
    <edge id=":C3_3" function="internal">
        <lane id=":C3_3_0" index="0" speed="6.51" length="9.03" shape="307.20,451.60 304.75,451.95 303.00,453.00 301.95,454.75 301.60,457.20"/>
    </edge>
    <edge id=":C3_4" function="internal">
        <lane id=":C3_4_0" index="0" speed="13.89" length="14.40" shape="307.20,451.60 292.80,451.60"/>
    </edge>
    <edge id=":C3_5" function="internal">
        <lane id=":C3_5_0" index="0" speed="8.00" length="4.07" shape="307.20,451.60 303.35,451.05 303.20,450.96"/>
    </edge>
    <edge id=":C3_13" function="internal">
        <lane id=":C3_13_0" index="0" speed="8.00" length="10.13" shape="303.20,450.96 300.60,449.40 298.95,446.65 298.40,442.80"/>
    </edge>
    <edge id=":C3_6" function="internal">
        <lane id=":C3_6_0" index="0" speed="6.51" length="9.03" shape="301.60,442.80 301.95,445.25 303.00,447.00 304.75,448.05 307.20,448.40"/>
    </edge>
    <edge id=":C3_7" function="internal">
        <lane id=":C3_7_0" index="0" speed="13.89" length="14.40" shape="301.60,442.80 301.60,457.20"/>
    </edge>
    <edge id=":C3_8" function="internal">
        <lane id=":C3_8_0" index="0" speed="8.00" length="4.07" shape="301.60,442.80 301.05,446.65 300.96,446.80"/>
    </edge>
    <edge id=":C3_14" function="internal">
        <lane id=":C3_14_0" index="0" speed="8.00" length="10.13" shape="300.96,446.80 299.40,449.40 296.65,451.05 292.80,451.60"/>
    </edge>
    <edge id=":C3_9" function="internal">
        <lane id=":C3_9_0" index="0" speed="6.51" length="9.03" shape="292.80,448.40 295.25,448.05 297.00,447.00 298.05,445.25 298.40,442.80"/>
    </edge>
    <edge id=":C3_10" function="internal">
        <lane id=":C3_10_0" index="0" speed="13.89" length="14.40" shape="292.80,448.40 307.20,448.40"/>
    </edge>
    <edge id=":C3_11" function="internal">
        <lane id=":C3_11_0" index="0" speed="8.00" length="4.07" shape="292.80,448.40 296.65,448.95 296.80,449.04"/>
    </edge>
    <edge id=":C3_15" function="internal">
        <lane id=":C3_15_0" index="0" speed="8.00" length="10.13" shape="296.80,449.04 299.40,450.60 301.05,453.35 301.60,457.20"/>
    </edge>
    <edge id=":D0_0" function="internal">
        <lane id=":D0_0_0" index="0" speed="6.51" length="9.03" shape="448.40,7.20 448.05,4.75 447.00,3.00 445.25,1.95 442.80,1.60"/>
    </edge>
    <edge id=":D0_1" function="internal">
        <lane id=":D0_1_0" index="0" speed="13.89" length="14.40" shape="448.40,7.20 448.40,-7.20"/>
    </edge>
    <edge id=":D0_2" function="internal">
        <lane id=":D0_2_0" index="0" speed="8.00" length="4.07" shape="448.40,7.20 448.95,3.35 449.04,3.20"/>
    </edge>
    <edge id=":D0_12" function="internal">
        <lane id=":D0_12_0" index="0" speed="8.00" length="10.13" shape="449.04,3.20 450.60,0.60 453.35,-1.05 457.20,-1.60"/>
    </edge>
    <edge id=":D0_3" function="internal">
        <lane id=":D0_3_0" index="0" speed="6.51" length="9.03" shape="457.20,1.60 454.75,1.95 453.00,3.00 451.95,4.75 451.60,7.20"/>
    </edge>
    <edge id=":D0_4" function="internal">
        <lane id=":D0_4_0" index="0" speed="13.89" length="14.40" shape="457.20,1.60 442.80,1.60"/>
    </edge>
    <edge id=":D0_5" function="internal">
        <lane id=":D0_5_0" index="0" speed="8.00" length="4.07" shape="457.20,1.60 453.35,1.05 453.20,0.96"/>
    </edge>
    <edge id=":D0_13" function="internal">
        <lane id=":D0_13_0" index="0" speed="8.00" length="10.13" shape="453.20,0.96 450.60,-0.60 448.95,-3.35 448.40,-7.20"/>
    </edge>
    <edge id=":D0_6" function="internal">
        <lane id=":D0_6_0" index="0" speed="6.51" length="9.03" shape="451.60,-7.20 451.95,-4.75 453.00,-3.00 454.75,-1.95 457.20,-1.60"/>
    </edge>
    <edge id=":D0_7" function="internal">
        <lane id=":D0_7_0" index="0" speed="13.89" length="14.40" shape="451.60,-7.20 451.60,7.20"/>
    </edge>
    <edge id=":D0_8" function="internal">
        <lane id=":D0_8_0" index="0" speed="8.00" length="4.07" shape="451.60,-7.20 451.05,-3.35 450.96,-3.20"/>
    </edge>
    <edge id=":D0_14" function="internal">
        <lane id=":D0_14_0" index="0" speed="8.00" length="10.13" shape="450.96,-3.20 449.40,-0.60 446.65,1.05 442.80,1.60"/>
    </edge>
    <edge id=":D0_9" function="internal">
        <lane id=":D0_9_0" index="0" speed="6.51" length="9.03" shape="442.80,-1.60 445.25,-1.95 447.00,-3.00 448.05,-4.75 448.40,-7.20"/>
    </edge>
    <edge id=":D0_10" function="internal">
        <lane id=":D0_10_0" index="0" speed="13.89" length="14.40" shape="442.80,-1.60 457.20,-1.60"/>
    </edge>
    <edge id=":D0_11" function="internal">
        <lane id=":D0_11_0" index="0" speed="8.00" length="4.07" shape="442.80,-1.60 446.65,-1.05 446.80,-0.96"/>
    </edge>
    <edge id=":D0_15" function="internal">
        <lane id=":D0_15_0" index="0" speed="8.00" length="10.13" shape="446.80,-0.96 449.40,0.60 451.05,3.35 451.60,7.20"/>
    </edge>
    <edge id=":D1_0" function="internal">
        <lane id=":D1_0_0" index="0" speed="6.51" length="9.03" shape="448.40,157.20 448.05,154.75 447.00,153.00 445.25,151.95 442.80,151.60"/>
    </edge>
    <edge id=":D1_1" function="internal">
        <lane id=":D1_1_0" index="0" speed="13.89" length="14.40" shape="448.40,157.20 448.40,142.80"/>
    </edge>
    <edge id=":D1_2" function="internal">
        <lane id=":D1_2_0" index="0" speed="8.00" length="4.07" shape="448.40,157.20 448.95,153.35 449.04,153.20"/>
    </edge>
    <edge id=":D1_12" function="internal">
        <lane id=":D1_12_0" index="0" speed="8.00" length="10.13" shape="449.04,153.20 450.60,150.60 453.35,148.95 457.20,148.40"/>
    </edge>
    <edge id=":D1_3" function="internal">
        <lane id=":D1_3_0" index="0" speed="6.51" length="9.03" shape="457.20,151.60 454.75,151.95 453.00,153.00 451.95,154.75 451.60,157.20"/>
    </edge>
    <edge id=":D1_4" function="internal">
        <lane id=":D1_4_0" index="0" speed="13.89" length="14.40" shape="457.20,151.60 442.80,151.60"/>
    </edge>
    <edge id=":D1_5" function="internal">
        <lane id=":D1_5_0" index="0" speed="8.00" length="4.07" shape="457.20,151.60 453.35,151.05 453.20,150.96"/>
    </edge>
    <edge id=":D1_13" function="internal">
        <lane id=":D1_13_0" index="0" speed="8.00" length="10.13" shape="453.20,150.96 450.60,149.40 448.95,146.65 448.40,142.80"/>
    </edge>
    <edge id=":D1_6" function="internal">
        <lane id=":D1_6_0" index="0" speed="6.51" length="9.03" shape="451.60,142.80 451.95,145.25 453.00,147.00 454.75,148.05 457.20,148.40"/>
    </edge>
    <edge id=":D1_7" function="internal">
        <lane id=":D1_7_0" index="0" speed="13.89" length="14.40" shape="451.60,142.80 451.60,157.20"/>
    </edge>
    <edge id=":D1_8" function="internal">
        <lane id=":D1_8_0" index="0" speed="8.00" length="4.07" shape="451.60,142.80 451.05,146.65 450.96,146.80"/>
    </edge>
    <edge id=":D1_14" function="internal">
        <lane id=":D1_14_0" index="0" speed="8.00" length="10.13" shape="450.96,146.80 449.40,149.40 446.65,151.05 442.80,151.60"/>
    </edge>
    <edge id=":D1_9" function="internal">
        <lane id=":D1_9_0" index="0" speed="6.51" length="9.03" shape="442.80,148.40 445.25,148.05 447.00,147.00 448.05,145.25 448.40,142.80"/>
    </edge>
    <edge id=":D1_10" function="internal">
        <lane id=":D1_10_0" index="0" speed="13.89" length="14.40" shape="442.80,148.40 457.20,148.40"/>
    </edge>
    <edge id=":D1_11" function="internal">
        <lane id=":D1_11_0" index="0" speed="8.00" length="4.07" shape="442.80,148.40 446.65,148.95 446.80,149.04"/>
    </edge>
    <edge id=":D1_15" function="internal">
        <lane id=":D1_15_0" index="0" speed="8.00" length="10.13" shape="446.80,149.04 449.40,150.60 451.05,153.35 451.60,157.20"/>
    </edge>
    <edge id=":D2_0" function="internal">
        <lane id=":D2_0_0" index="0" speed="6.51" length="9.03" shape="448.40,307.20 448.05,304.75 447.00,303.00 445.25,301.95 442.80,301.60"/>
    </edge>
    <edge id=":D2_1" function="internal">
        <lane id=":D2_1_0" index="0" speed="13.89" length="14.40" shape="448.40,307.20 448.40,292.80"/>
    </edge>
    <edge id=":D2_2" function="internal">
        <lane id=":D2_2_0" index="0" speed="8.00" length="4.07" shape="448.40,307.20 448.95,303.35 449.04,303.20"/>
    </edge>
    <edge id=":D2_12" function="internal">
        <lane id=":D2_12_0" index="0" speed="8.00" length="10.13" shape="449.04,303.20 450.60,300.60 453.35,298.95 457.20,298.40"/>
    </edge>
    <edge id=":D2_3" function="internal">
        <lane id=":D2_3_0" index="0" speed="6.51" length="9.03" shape="457.20,301.60 454.75,301.95 453.00,303.00 451.95,304.75 451.60,307.20"/>
    </edge>
    <edge id=":D2_4" function="internal">
        <lane id=":D2_4_0" index="0" speed="13.89" length="14.40" shape="457.20,301.60 442.80,301.60"/>
    </edge>
    <edge id=":D2_5" function="internal">
        <lane id=":D2_5_0" index="0" speed="8.00" length="4.07" shape="457.20,301.60 453.35,301.05 453.20,300.96"/>
    </edge>
    <edge id=":D2_13" function="internal">
        <lane id=":D2_13_0" index="0" speed="8.00" length="10.13" shape="453.20,300.96 450.60,299.40 448.95,296.65 448.40,292.80"/>
    </edge>
    <edge id=":D2_6" function="internal">
        <lane id=":D2_6_0" index="0" speed="6.51" length="9.03" shape="451.60,292.80 451.95,295.25 453.00,297.00 454.75,298.05 457.20,298.40"/>
    </edge>
    <edge id=":D2_7" function="internal">
        <lane id=":D2_7_0" index="0" speed="13.89" length="14.40" shape="451.60,292.80 451.60,307.20"/>
    </edge>
    <edge id=":D2_8" function="internal">
        <lane id=":D2_8_0" index="0" speed="8.00" length="4.07" shape="451.60,292.80 451.05,296.65 450.96,296.80"/>
    </edge>
    <edge id=":D2_14" function="internal">
        <lane id=":D2_14_0" index="0" speed="8.00" length="10.13" shape="450.96,296.80 449.40,299.40 446.65,301.05 442.80,301.60"/>
    </edge>
    <edge id=":D2_9" function="internal">
        <lane id=":D2_9_0" index="0" speed="6.51" length="9.03" shape="442.80,298.40 445.25,298.05 447.00,297.00 448.05,295.25 448.40,292.80"/>
    </edge>
    <edge id=":D2_10" function="internal">
        <lane id=":D2_10_0" index="0" speed="13.89" length="14.40" shape="442.80,298.40 457.20,298.40"/>
    </edge>
    <edge id=":D2_11" function="internal">
        <lane id=":D2_11_0" index="0" speed="8.00" length="4.07" shape="442.80,298.40 446.65,298.95 446.80,299.04"/>
    </edge>
    <edge id=":D2_15" function="internal">
        <lane id=":D2_15_0" index="0" speed="8.00" length="10.13" shape="446.80,299.04 449.40,300.60 451.05,303.35 451.60,307.20"/>
    </edge>
    <edge id=":D3_0" function="internal">
        <lane id=":D3_0_0" index="0" speed="6.51" length="9.03" shape="448.40,457.20 448.05,454.75 447.00,453.00 445.25,451.95 442.80,451.60"/>
    </edge>
    <edge id=":D3_1" function="internal">
        <lane id=":D3_1_0" index="0" speed="13.89" length="14.40" shape="448.40,457.20 448.40,442.80"/>
    </edge>
    <edge id=":D3_2" function="internal">
        <lane id=":D3_2_0" index="0" speed="8.00" length="4.07" shape="448.40,457.20 448.95,453.35 449.04,453.20"/>
    </edge>
    <edge id=":D3_12" function="internal">
        <lane id=":D3_12_0" index="0" speed="8.00" length="10.13" shape="449.04,453.20 450.60,450.60 453.35,448.95 457.20,448.40"/>
    </edge>
    <edge id=":D3_3" function="internal">
        <lane id=":D3_3_0" index="0" speed="6.51" length="9.03" shape="457.20,451.60 454.75,451.95 453.00,453.00 451.95,454.75 451.60,457.20"/>
    </edge>
    <edge id=":D3_4" function="internal">
        <lane id=":D3_4_0" index="0" speed="13.89" length="14.40" shape="457.20,451.60 442.80,451.60"/>
    </edge>
    <edge id=":D3_5" function="internal">
        <lane id=":D3_5_0" index="0" speed="8.00" length="4.07" shape="457.20,451.60 453.35,451.05 453.20,450.96"/>
    </edge>
    <edge id=":D3_13" function="internal">
        <lane id=":D3_13_0" index="0" speed="8.00" length="10.13" shape="453.20,450.96 450.60,449.40 448.95,446.65 448.40,442.80"/>
    </edge>
    <edge id=":D3_6" function="internal">
        <lane id=":D3_6_0" index="0" speed="6.51" length="9.03" shape="451.60,442.80 451.95,445.25 453.00,447.00 454.75,448.05 457.20,448.40"/>
    </edge>
    <edge id=":D3_7" function="internal">
        <lane id=":D3_7_0" index="0" speed="13.89" length="14.40" shape="451.60,442.80 451.60,457.20"/>
    </edge>
    <edge id=":D3_8" function="internal">
        <lane id=":D3_8_0" index="0" speed="8.00" length="4.07" shape="451.60,442.80 451.05,446.65 450.96,446.80"/>
    </edge>
    <edge id=":D3_14" function="internal">
        <lane id=":D3_14_0" index="0" speed="8.00" length="10.13" shape="450.96,446.80 449.40,449.40 446.65,451.05 442.80,451.60"/>
    </edge>
    <edge id=":D3_9" function="internal">
        <lane id=":D3_9_0" index="0" speed="6.51" length="9.03" shape="442.80,448.40 445.25,448.05 447.00,447.00 448.05,445.25 448.40,442.80"/>
    </edge>
    <edge id=":D3_10" function="internal">
        <lane id=":D3_10_0" index="0" speed="13.89" length="14.40" shape="442.80,448.40 457.20,448.40"/>
    </edge>
    <edge id=":D3_11" function="internal">
        <lane id=":D3_11_0" index="0" speed="8.00" length="4.07" shape="442.80,448.40 446.65,448.95 446.80,449.04"/>
    </edge>
    <edge id=":D3_15" function="internal">
        <lane id=":D3_15_0" index="0" speed="8.00" length="10.13" shape="446.80,449.04 449.40,450.60 451.05,453.35 451.60,457.20"/>
    </edge>

    <edge id="A0A1" from="A0" to="A1" priority="-1">
        <lane id="A0A1_0" index="0" speed="13.89" length="135.60" shape="1.60,7.20 1.60,142.80"/>
    </edge>
    <edge id="A0B0" from="A0" to="B0" priority="-1">
        <lane id="A0B0_0" index="0" speed="13.89" length="135.60" shape="7.20,-1.60 142.80,-1.60"/>
    </edge>
    <edge id="A1A0" from="A1" to="A0" priority="-1">
        <lane id="A1A0_0" index="0" speed="13.89" length="135.60" shape="-1.60,142.80 -1.60,7.20"/>
    </edge>
    <edge id="A1A2" from="A1" to="A2" priority="-1">
        <lane id="A1A2_0" index="0" speed="13.89" length="135.60" shape="1.60,157.20 1.60,292.80"/>
    </edge>
    <edge id="A1B1" from="A1" to="B1" priority="-1">
        <lane id="A1B1_0" index="0" speed="13.89" length="135.60" shape="7.20,148.40 142.80,148.40"/>
    </edge>
    <edge id="A2A1" from="A2" to="A1" priority="-1">
        <lane id="A2A1_0" index="0" speed="13.89" length="135.60" shape="-1.60,292.80 -1.60,157.20"/>
    </edge>
    <edge id="A2A3" from="A2" to="A3" priority="-1">
        <lane id="A2A3_0" index="0" speed="13.89" length="135.60" shape="1.60,307.20 1.60,442.80"/>
    </edge>
    <edge id="A2B2" from="A2" to="B2" priority="-1">
        <lane id="A2B2_0" index="0" speed="13.89" length="135.60" shape="7.20,298.40 142.80,298.40"/>
    </edge>
    <edge id="A3A2" from="A3" to="A2" priority="-1">
        <lane id="A3A2_0" index="0" speed="13.89" length="135.60" shape="-1.60,442.80 -1.60,307.20"/>
    </edge>
    <edge id="A3B3" from="A3" to="B3" priority="-1">
        <lane id="A3B3_0" index="0" speed="13.89" length="135.60" shape="7.20,448.40 142.80,448.40"/>
    </edge>
    <edge id="B0A0" from="B0" to="A0" priority="-1">
        <lane id="B0A0_0" index="0" speed="13.89" length="135.60" shape="142.80,1.60 7.20,1.60"/>
    </edge>
    <edge id="B0B1" from="B0" to="B1" priority="-1">
        <lane id="B0B1_0" index="0" speed="13.89" length="135.60" shape="151.60,7.20 151.60,142.80"/>
    </edge>
    <edge id="B0C0" from="B0" to="C0" priority="-1">
        <lane id="B0C0_0" index="0" speed="13.89" length="135.60" shape="157.20,-1.60 292.80,-1.60"/>
    </edge>
    <edge id="B1A1" from="B1" to="A1" priority="-1">
        <lane id="B1A1_0" index="0" speed="13.89" length="135.60" shape="142.80,151.60 7.20,151.60"/>
    </edge>
    <edge id="B1B0" from="B1" to="B0" priority="-1">
        <lane id="B1B0_0" index="0" speed="13.89" length="135.60" shape="148.40,142.80 148.40,7.20"/>
    </edge>
    <edge id="B1B2" from="B1" to="B2" priority="-1">
        <lane id="B1B2_0" index="0" speed="13.89" length="135.60" shape="151.60,157.20 151.60,292.80"/>
    </edge>
    <edge id="B1C1" from="B1" to="C1" priority="-1">
        <lane id="B1C1_0" index="0" speed="13.89" length="135.60" shape="157.20,148.40 292.80,148.40"/>
    </edge>
    <edge id="B2A2" from="B2" to="A2" priority="-1">
        <lane id="B2A2_0" index="0" speed="13.89" length="135.60" shape="142.80,301.60 7.20,301.60"/>
    </edge>
    <edge id="B2B1" from="B2" to="B1" priority="-1">
        <lane id="B2B1_0" index="0" speed="13.89" length="135.60" shape="148.40,292.80 148.40,157.20"/>
    </edge>
    <edge id="B2B3" from="B2" to="B3" priority="-1">
        <lane id="B2B3_0" index="0" speed="13.89" length="135.60" shape="151.60,307.20 151.60,442.80"/>
    </edge>
    <edge id="B2C2" from="B2" to="C2" priority="-1">
        <lane id="B2C2_0" index="0" speed="13.89" length="135.60" shape="157.20,298.40 292.80,298.40"/>
    </edge>
    <edge id="B3A3" from="B3" to="A3" priority="-1">
        <lane id="B3A3_0" index="0" speed="13.89" length="135.60" shape="142.80,451.60 7.20,451.60"/>
    </edge>
    <edge id="B3B2" from="B3" to="B2" priority="-1">
        <lane id="B3B2_0" index="0" speed="13.89" length="135.60" shape="148.40,442.80 148.40,307.20"/>
    </edge>
    <edge id="B3C3" from="B3" to="C3" priority="-1">
        <lane id="B3C3_0" index="0" speed="13.89" length="135.60" shape="157.20,448.40 292.80,448.40"/>
    </edge>
    <edge id="C0B0" from="C0" to="B0" priority="-1">
        <lane id="C0B0_0" index="0" speed="13.89" length="135.60" shape="292.80,1.60 157.20,1.60"/>
    </edge>
    <edge id="C0C1" from="C0" to="C1" priority="-1">
        <lane id="C0C1_0" index="0" speed="13.89" length="135.60" shape="301.60,7.20 301.60,142.80"/>
    </edge>
    <edge id="C0D0" from="C0" to="D0" priority="-1">
        <lane id="C0D0_0" index="0" speed="13.89" length="135.60" shape="307.20,-1.60 442.80,-1.60"/>
    </edge>
    <edge id="C1B1" from="C1" to="B1" priority="-1">
        <lane id="C1B1_0" index="0" speed="13.89" length="135.60" shape="292.80,151.60 157.20,151.60"/>
    </edge>
    <edge id="C1C0" from="C1" to="C0" priority="-1">
        <lane id="C1C0_0" index="0" speed="13.89" length="135.60" shape="298.40,142.80 298.40,7.20"/>
    </edge>
    <edge id="C1C2" from="C1" to="C2" priority="-1">
        <lane id="C1C2_0" index="0" speed="13.89" length="135.60" shape="301.60,157.20 301.60,292.80"/>
    </edge>
    <edge id="C1D1" from="C1" to="D1" priority="-1">
        <lane id="C1D1_0" index="0" speed="13.89" length="135.60" shape="307.20,148.40 442.80,148.40"/>
    </edge>
    <edge id="C2B2" from="C2" to="B2" priority="-1">
        <lane id="C2B2_0" index="0" speed="13.89" length="135.60" shape="292.80,301.60 157.20,301.60"/>
    </edge>
    <edge id="C2C1" from="C2" to="C1" priority="-1">
        <lane id="C2C1_0" index="0" speed="13.89" length="135.60" shape="298.40,292.80 298.40,157.20"/>
    </edge>
    <edge id="C2C3" from="C2" to="C3" priority="-1">
        <lane id="C2C3_0" index="0" speed="13.89" length="135.60" shape="301.60,307.20 301.60,442.80"/>
    </edge>
    <edge id="C2D2" from="C2" to="D2" priority="-1">
        <lane id="C2D2_0" index="0" speed="13.89" length="135.60" shape="307.20,298.40 442.80,298.40"/>
    </edge>
    <edge id="C3B3" from="C3" to="B3" priority="-1">
        <lane id="C3B3_0" index="0" speed="13.89" length="135.60" shape="292.80,451.60 157.20,451.60"/>
    </edge>
    <edge id="C3C2" from="C3" to="C2" priority="-1">
        <lane id="C3C2_0" index="0" speed="13.89" length="135.60" shape="298.40,442.80 298.40,307.20"/>
    </edge>
    <edge id="C3D3" from="C3" to="D3" priority="-1">
        <lane id="C3D3_0" index="0" speed="13.89" length="135.60" shape="307.20,448.40 442.80,448.40"/>
    </edge>
    <edge id="D0C0" from="D0" to="C0" priority="-1">
        <lane id="D0C0_0" index="0" speed="13.89" length="135.60" shape="442.80,1.60 307.20,1.60"/>
    </edge>
    <edge id="D0D1" from="D0" to="D1" priority="-1">
        <lane id="D0D1_0" index="0" speed="13.89" length="135.60" shape="451.60,7.20 451.60,142.80"/>
    </edge>
    <edge id="D1C1" from="D1" to="C1" priority="-1">
        <lane id="D1C1_0" index="0" speed="13.89" length="135.60" shape="442.80,151.60 307.20,151.60"/>
    </edge>
    <edge id="D1D0" from="D1" to="D0" priority="-1">
        <lane id="D1D0_0" index="0" speed="13.89" length="135.60" shape="448.40,142.80 448.40,7.20"/>
    </edge>
    <edge id="D1D2" from="D1" to="D2" priority="-1">
        <lane id="D1D2_0" index="0" speed="13.89" length="135.60" shape="451.60,157.20 451.60,292.80"/>
    </edge>
    <edge id="D2C2" from="D2" to="C2" priority="-1">
        <lane id="D2C2_0" index="0" speed="13.89" length="135.60" shape="442.80,301.60 307.20,301.60"/>
    </edge>
    <edge id="D2D1" from="D2" to="D1" priority="-1">
        <lane id="D2D1_0" index="0" speed="13.89" length="135.60" shape="448.40,292.80 448.40,157.20"/>
    </edge>
    <edge id="D2D3" from="D2" to="D3" priority="-1">
        <lane id="D2D3_0" index="0" speed="13.89" length="135.60" shape="451.60,307.20 451.60,442.80"/>
    </edge>
    <edge id="D3C3" from="D3" to="C3" priority="-1">
        <lane id="D3C3_0" index="0" speed="13.89" length="135.60" shape="442.80,451.60 307.20,451.60"/>
    </edge>
    <edge id="D3D2" from="D3" to="D2" priority="-1">
        <lane id="D3D2_0" index="0" speed="13.89" length="135.60" shape="448.40,442.80 448.40,307.20"/>
    </edge>
    <edge id="east0_in" from="east0" to="D0" priority="-1">
        <lane id="east0_in_0" index="0" speed="13.89" length="692.80" shape="1150.00,1.60 457.20,1.60"/>
    </edge>
    <edge id="east0_out" from="D0" to="east0" priority="-1">
        <lane id="east0_out_0" index="0" speed="13.89" length="692.80" shape="457.20,-1.60 1150.00,-1.60"/>
    </edge>
    <edge id="east1_in" from="east1" to="D1" priority="-1">
        <lane id="east1_in_0" index="0" speed="13.89" length="692.80" shape="1150.00,151.60 457.20,151.60"/>
    </edge>
    <edge id="east1_out" from="D1" to="east1" priority="-1">
        <lane id="east1_out_0" index="0" speed="13.89" length="692.80" shape="457.20,148.40 1150.00,148.40"/>
    </edge>
    <edge id="east2_in" from="east2" to="D2" priority="-1">
        <lane id="east2_in_0" index="0" speed="13.89" length="692.80" shape="1150.00,301.60 457.20,301.60"/>
    </edge>
    <edge id="east2_out" from="D2" to="east2" priority="-1">
        <lane id="east2_out_0" index="0" speed="13.89" length="692.80" shape="457.20,298.40 1150.00,298.40"/>
    </edge>
    <edge id="east3_in" from="east3" to="D3" priority="-1">
        <lane id="east3_in_0" index="0" speed="13.89" length="692.80" shape="1150.00,451.60 457.20,451.60"/>
    </edge>
    <edge id="east3_out" from="D3" to="east3" priority="-1">
        <lane id="east3_out_0" index="0" speed="13.89" length="692.80" shape="457.20,448.40 1150.00,448.40"/>
    </edge>
    <edge id="north0_in" from="north0" to="A3" priority="-1">
        <lane id="north0_in_0" index="0" speed="13.89" length="692.80" shape="-1.60,1150.00 -1.60,457.20"/>
    </edge>
    <edge id="north0_out" from="A3" to="north0" priority="-1">
        <lane id="north0_out_0" index="0" speed="13.89" length="692.80" shape="1.60,457.20 1.60,1150.00"/>
    </edge>
    <edge id="north1_in" from="north1" to="B3" priority="-1">
        <lane id="north1_in_0" index="0" speed="13.89" length="692.80" shape="148.40,1150.00 148.40,457.20"/>
    </edge>
    <edge id="north1_out" from="B3" to="north1" priority="-1">
        <lane id="north1_out_0" index="0" speed="13.89" length="692.80" shape="151.60,457.20 151.60,1150.00"/>
    </edge>
    <edge id="north2_in" from="north2" to="C3" priority="-1">
        <lane id="north2_in_0" index="0" speed="13.89" length="692.80" shape="298.40,1150.00 298.40,457.20"/>
    </edge>
    <edge id="north2_out" from="C3" to="north2" priority="-1">
        <lane id="north2_out_0" index="0" speed="13.89" length="692.80" shape="301.60,457.20 301.60,1150.00"/>
    </edge>
    <edge id="north3_in" from="north3" to="D3" priority="-1">
        <lane id="north3_in_0" index="0" speed="13.89" length="692.80" shape="448.40,1150.00 448.40,457.20"/>
    </edge>
    <edge id="north3_out" from="D3" to="north3" priority="-1">
        <lane id="north3_out_0" index="0" speed="13.89" length="692.80" shape="451.60,457.20 451.60,1150.00"/>
    </edge>
    <edge id="south0_in" from="south0" to="A0" priority="-1">
        <lane id="south0_in_0" index="0" speed="13.89" length="692.80" shape="1.60,-700.00 1.60,-7.20"/>
    </edge>
    <edge id="south0_out" from="A0" to="south0" priority="-1">
        <lane id="south0_out_0" index="0" speed="13.89" length="692.80" shape="-1.60,-7.20 -1.60,-700.00"/>
    </edge>
    <edge id="south1_in" from="south1" to="B0" priority="-1">
        <lane id="south1_in_0" index="0" speed="13.89" length="692.80" shape="151.60,-700.00 151.60,-7.20"/>
    </edge>
    <edge id="south1_out" from="B0" to="south1" priority="-1">
        <lane id="south1_out_0" index="0" speed="13.89" length="692.80" shape="148.40,-7.20 148.40,-700.00"/>
    </edge>
    <edge id="south2_in" from="south2" to="C0" priority="-1">
        <lane id="south2_in_0" index="0" speed="13.89" length="692.80" shape="301.60,-700.00 301.60,-7.20"/>
    </edge>
    <edge id="south2_out" from="C0" to="south2" priority="-1">
        <lane id="south2_out_0" index="0" speed="13.89" length="692.80" shape="298.40,-7.20 298.40,-700.00"/>
    </edge>
    <edge id="south3_in" from="south3" to="D0" priority="-1">
        <lane id="south3_in_0" index="0" speed="13.89" length="692.80" shape="451.60,-700.00 451.60,-7.20"/>
    </edge>
    <edge id="south3_out" from="D0" to="south3" priority="-1">
        <lane id="south3_out_0" index="0" speed="13.89" length="692.80" shape="448.40,-7.20 448.40,-700.00"/>
    </edge>
    <edge id="west0_in" from="west0" to="A0" priority="-1">
        <lane id="west0_in_0" index="0" speed="13.89" length="692.80" shape="-700.00,-1.60 -7.20,-1.60"/>
    </edge>
    <edge id="west0_out" from="A0" to="west0" priority="-1">
        <lane id="west0_out_0" index="0" speed="13.89" length="692.80" shape="-7.20,1.60 -700.00,1.60"/>
    </edge>
    <edge id="west1_in" from="west1" to="A1" priority="-1">
        <lane id="west1_in_0" index="0" speed="13.89" length="692.80" shape="-700.00,148.40 -7.20,148.40"/>
    </edge>
    <edge id="west1_out" from="A1" to="west1" priority="-1">
        <lane id="west1_out_0" index="0" speed="13.89" length="692.80" shape="-7.20,151.60 -700.00,151.60"/>
    </edge>
    <edge id="west2_in" from="west2" to="A2" priority="-1">
        <lane id="west2_in_0" index="0" speed="13.89" length="692.80" shape="-700.00,298.40 -7.20,298.40"/>
    </edge>
    <edge id="west2_out" from="A2" to="west2" priority="-1">
        <lane id="west2_out_0" index="0" speed="13.89" length="692.80" shape="-7.20,301.60 -700.00,301.60"/>
    </edge>
    <edge id="west3_in" from="west3" to="A3" priority="-1">
        <lane id="west3_in_0" index="0" speed="13.89" length="692.80" shape="-700.00,448.40 -7.20,448.40"/>
    </edge>
    <edge id="west3_out" from="A3" to="west3" priority="-1">
        <lane id="west3_out_0" index="0" speed="13.89" length="692.80" shape="-7.20,451.60 -700.00,451.60"/>
    </edge>

    <tlLogic id="A0" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="A1" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="A2" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="A3" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="B0" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="B1" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="B2" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="B3" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="C0" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="C1" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="C2" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="C3" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="D0" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="D1" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="D2" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="D3" type="static" programID="0" offset="0">
        <phase duration="42" state="GGgrrrGGgrrr"/>
        <phase duration="3"  state="yyyrrryyyrrr"/>
        <phase duration="42" state="rrrGGgrrrGGg"/>
        <phase duration="3"  state="rrryyyrrryyy"/>
    </tlLogic>

    <junction id="A0" type="traffic_light" x="0.00" y="0.00" incLanes="A1A0_0 B0A0_0 south0_in_0 west0_in_0" intLanes=":A0_0_0 :A0_1_0 :A0_12_0 :A0_3_0 :A0_4_0 :A0_13_0 :A0_6_0 :A0_7_0 :A0_14_0 :A0_9_0 :A0_10_0 :A0_15_0" shape="-3.20,7.20 3.20,7.20 3.64,4.98 4.20,4.20 4.98,3.64 5.98,3.31 7.20,3.20 7.20,-3.20 4.98,-3.64 4.20,-4.20 3.64,-4.98 3.31,-5.98 3.20,-7.20 -3.20,-7.20 -3.64,-4.98 -4.20,-4.20 -4.98,-3.64 -5.98,-3.31 -7.20,-3.20 -7.20,3.20 -4.98,3.64 -4.20,4.20 -3.64,4.98 -3.31,5.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100111100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="111110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110011110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="A1" type="traffic_light" x="0.00" y="150.00" incLanes="A2A1_0 B1A1_0 A0A1_0 west1_in_0" intLanes=":A1_0_0 :A1_1_0 :A1_12_0 :A1_3_0 :A1_4_0 :A1_13_0 :A1_6_0 :A1_7_0 :A1_14_0 :A1_9_0 :A1_10_0 :A1_15_0" shape="-3.20,157.20 3.20,157.20 3.64,154.98 4.20,154.20 4.98,153.64 5.98,153.31 7.20,153.20 7.20,146.80 4.98,146.36 4.20,145.80 3.64,145.02 3.31,144.02 3.20,142.80 -3.20,142.80 -3.64,145.02 -4.20,145.80 -4.98,146.36 -5.98,146.69 -7.20,146.80 -7.20,153.20 -4.98,153.64 -4.20,154.20 -3.64,154.98 -3.31,155.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="111110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110011110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="A2" type="traffic_light" x="0.00" y="300.00" incLanes="A3A2_0 B2A2_0 A1A2_0 west2_in_0" intLanes=":A2_0_0 :A2_1_0 :A2_12_0 :A2_3_0 :A2_4_0 :A2_13_0 :A2_6_0 :A2_7_0 :A2_14_0 :A2_9_0 :A2_10_0 :A2_15_0" shape="-3.20,307.20 3.20,307.20 3.64,304.98 4.20,304.20 4.98,303.64 5.98,303.31 7.20,303.20 7.20,296.80 4.98,296.36 4.20,295.80 3.64,295.02 3.31,294.02 3.20,292.80 -3.20,292.80 -3.64,295.02 -4.20,295.80 -4.98,296.36 -5.98,296.69 -7.20,296.80 -7.20,303.20 -4.98,303.64 -4.20,304.20 -3.64,304.98 -3.31,305.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="111110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110011110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="A3" type="traffic_light" x="0.00" y="450.00" incLanes="north0_in_0 B3A3_0 A2A3_0 west3_in_0" intLanes=":A3_0_0 :A3_1_0 :A3_12_0 :A3_3_0 :A3_4_0 :A3_13_0 :A3_6_0 :A3_7_0 :A3_14_0 :A3_9_0 :A3_10_0 :A3_15_0" shape="-3.20,457.20 3.20,457.20 3.64,454.98 4.20,454.20 4.98,453.64 5.98,453.31 7.20,453.20 7.20,446.80 4.98,446.36 4.20,445.80 3.64,445.02 3.31,444.02 3.20,442.80 -3.20,442.80 -3.64,445.02 -4.20,445.80 -4.98,446.36 -5.98,446.69 -7.20,446.80 -7.20,453.20 -4.98,453.64 -4.20,454.20 -3.64,454.98 -3.31,455.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="111110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110011110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="B0" type="traffic_light" x="150.00" y="0.00" incLanes="B1B0_0 C0B0_0 south1_in_0 A0B0_0" intLanes=":B0_0_0 :B0_1_0 :B0_12_0 :B0_3_0 :B0_4_0 :B0_13_0 :B0_6_0 :B0_7_0 :B0_14_0 :B0_9_0 :B0_10_0 :B0_15_0" shape="146.80,7.20 153.20,7.20 153.64,4.98 154.20,4.20 154.98,3.64 155.98,3.31 157.20,3.20 157.20,-3.20 154.98,-3.64 154.20,-4.20 153.64,-4.98 153.31,-5.98 153.20,-7.20 146.80,-7.20 146.36,-4.98 145.80,-4.20 145.02,-3.64 144.02,-3.31 142.80,-3.20 142.80,3.20 145.02,3.64 145.80,4.20 146.36,4.98 146.69,5.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100111100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="B1" type="traffic_light" x="150.00" y="150.00" incLanes="B2B1_0 C1B1_0 B0B1_0 A1B1_0" intLanes=":B1_0_0 :B1_1_0 :B1_12_0 :B1_3_0 :B1_4_0 :B1_13_0 :B1_6_0 :B1_7_0 :B1_14_0 :B1_9_0 :B1_10_0 :B1_15_0" shape="146.80,157.20 153.20,157.20 153.64,154.98 154.20,154.20 154.98,153.64 155.98,153.31 157.20,153.20 157.20,146.80 154.98,146.36 154.20,145.80 153.64,145.02 153.31,144.02 153.20,142.80 146.80,142.80 146.36,145.02 145.80,145.80 145.02,146.36 144.02,146.69 142.80,146.80 142.80,153.20 145.02,153.64 145.80,154.20 146.36,154.98 146.69,155.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="B2" type="traffic_light" x="150.00" y="300.00" incLanes="B3B2_0 C2B2_0 B1B2_0 A2B2_0" intLanes=":B2_0_0 :B2_1_0 :B2_12_0 :B2_3_0 :B2_4_0 :B2_13_0 :B2_6_0 :B2_7_0 :B2_14_0 :B2_9_0 :B2_10_0 :B2_15_0" shape="146.80,307.20 153.20,307.20 153.64,304.98 154.20,304.20 154.98,303.64 155.98,303.31 157.20,303.20 157.20,296.80 154.98,296.36 154.20,295.80 153.64,295.02 153.31,294.02 153.20,292.80 146.80,292.80 146.36,295.02 145.80,295.80 145.02,296.36 144.02,296.69 142.80,296.80 142.80,303.20 145.02,303.64 145.80,304.20 146.36,304.98 146.69,305.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="B3" type="traffic_light" x="150.00" y="450.00" incLanes="north1_in_0 C3B3_0 B2B3_0 A3B3_0" intLanes=":B3_0_0 :B3_1_0 :B3_12_0 :B3_3_0 :B3_4_0 :B3_13_0 :B3_6_0 :B3_7_0 :B3_14_0 :B3_9_0 :B3_10_0 :B3_15_0" shape="146.80,457.20 153.20,457.20 153.64,454.98 154.20,454.20 154.98,453.64 155.98,453.31 157.20,453.20 157.20,446.80 154.98,446.36 154.20,445.80 153.64,445.02 153.31,444.02 153.20,442.80 146.80,442.80 146.36,445.02 145.80,445.80 145.02,446.36 144.02,446.69 142.80,446.80 142.80,453.20 145.02,453.64 145.80,454.20 146.36,454.98 146.69,455.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="C0" type="traffic_light" x="300.00" y="0.00" incLanes="C1C0_0 D0C0_0 south2_in_0 B0C0_0" intLanes=":C0_0_0 :C0_1_0 :C0_12_0 :C0_3_0 :C0_4_0 :C0_13_0 :C0_6_0 :C0_7_0 :C0_14_0 :C0_9_0 :C0_10_0 :C0_15_0" shape="296.80,7.20 303.20,7.20 303.64,4.98 304.20,4.20 304.98,3.64 305.98,3.31 307.20,3.20 307.20,-3.20 304.98,-3.64 304.20,-4.20 303.64,-4.98 303.31,-5.98 303.20,-7.20 296.80,-7.20 296.36,-4.98 295.80,-4.20 295.02,-3.64 294.02,-3.31 292.80,-3.20 292.80,3.20 295.02,3.64 295.80,4.20 296.36,4.98 296.69,5.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100111100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="C1" type="traffic_light" x="300.00" y="150.00" incLanes="C2C1_0 D1C1_0 C0C1_0 B1C1_0" intLanes=":C1_0_0 :C1_1_0 :C1_12_0 :C1_3_0 :C1_4_0 :C1_13_0 :C1_6_0 :C1_7_0 :C1_14_0 :C1_9_0 :C1_10_0 :C1_15_0" shape="296.80,157.20 303.20,157.20 303.64,154.98 304.20,154.20 304.98,153.64 305.98,153.31 307.20,153.20 307.20,146.80 304.98,146.36 304.20,145.80 303.64,145.02 303.31,144.02 303.20,142.80 296.80,142.80 296.36,145.02 295.80,145.80 295.02,146.36 294.02,146.69 292.80,146.80 292.80,153.20 295.02,153.64 295.80,154.20 296.36,154.98 296.69,155.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="C2" type="traffic_light" x="300.00" y="300.00" incLanes="C3C2_0 D2C2_0 C1C2_0 B2C2_0" intLanes=":C2_0_0 :C2_1_0 :C2_12_0 :C2_3_0 :C2_4_0 :C2_13_0 :C2_6_0 :C2_7_0 :C2_14_0 :C2_9_0 :C2_10_0 :C2_15_0" shape="296.80,307.20 303.20,307.20 303.64,304.98 304.20,304.20 304.98,303.64 305.98,303.31 307.20,303.20 307.20,296.80 304.98,296.36 304.20,295.80 303.64,295.02 303.31,294.02 303.20,292.80 296.80,292.80 296.36,295.02 295.80,295.80 295.02,296.36 294.02,296.69 292.80,296.80 292.80,303.20 295.02,303.64 295.80,304.20 296.36,304.98 296.69,305.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="C3" type="traffic_light" x="300.00" y="450.00" incLanes="north2_in_0 D3C3_0 C2C3_0 B3C3_0" intLanes=":C3_0_0 :C3_1_0 :C3_12_0 :C3_3_0 :C3_4_0 :C3_13_0 :C3_6_0 :C3_7_0 :C3_14_0 :C3_9_0 :C3_10_0 :C3_15_0" shape="296.80,457.20 303.20,457.20 303.64,454.98 304.20,454.20 304.98,453.64 305.98,453.31 307.20,453.20 307.20,446.80 304.98,446.36 304.20,445.80 303.64,445.02 303.31,444.02 303.20,442.80 296.80,442.80 296.36,445.02 295.80,445.80 295.02,446.36 294.02,446.69 292.80,446.80 292.80,453.20 295.02,453.64 295.80,454.20 296.36,454.98 296.69,455.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="D0" type="traffic_light" x="450.00" y="0.00" incLanes="D1D0_0 east0_in_0 south3_in_0 C0D0_0" intLanes=":D0_0_0 :D0_1_0 :D0_12_0 :D0_3_0 :D0_4_0 :D0_13_0 :D0_6_0 :D0_7_0 :D0_14_0 :D0_9_0 :D0_10_0 :D0_15_0" shape="446.80,7.20 453.20,7.20 453.64,4.98 454.20,4.20 454.98,3.64 455.98,3.31 457.20,3.20 457.20,-3.20 454.98,-3.64 454.20,-4.20 453.64,-4.98 453.31,-5.98 453.20,-7.20 446.80,-7.20 446.36,-4.98 445.80,-4.20 445.02,-3.64 444.02,-3.31 442.80,-3.20 442.80,3.20 445.02,3.64 445.80,4.20 446.36,4.98 446.69,5.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100111100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="D1" type="traffic_light" x="450.00" y="150.00" incLanes="D2D1_0 east1_in_0 D0D1_0 C1D1_0" intLanes=":D1_0_0 :D1_1_0 :D1_12_0 :D1_3_0 :D1_4_0 :D1_13_0 :D1_6_0 :D1_7_0 :D1_14_0 :D1_9_0 :D1_10_0 :D1_15_0" shape="446.80,157.20 453.20,157.20 453.64,154.98 454.20,154.20 454.98,153.64 455.98,153.31 457.20,153.20 457.20,146.80 454.98,146.36 454.20,145.80 453.64,145.02 453.31,144.02 453.20,142.80 446.80,142.80 446.36,145.02 445.80,145.80 445.02,146.36 444.02,146.69 442.80,146.80 442.80,153.20 445.02,153.64 445.80,154.20 446.36,154.98 446.69,155.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="D2" type="traffic_light" x="450.00" y="300.00" incLanes="D3D2_0 east2_in_0 D1D2_0 C2D2_0" intLanes=":D2_0_0 :D2_1_0 :D2_12_0 :D2_3_0 :D2_4_0 :D2_13_0 :D2_6_0 :D2_7_0 :D2_14_0 :D2_9_0 :D2_10_0 :D2_15_0" shape="446.80,307.20 453.20,307.20 453.64,304.98 454.20,304.20 454.98,303.64 455.98,303.31 457.20,303.20 457.20,296.80 454.98,296.36 454.20,295.80 453.64,295.02 453.31,294.02 453.20,292.80 446.80,292.80 446.36,295.02 445.80,295.80 445.02,296.36 444.02,296.69 442.80,296.80 442.80,303.20 445.02,303.64 445.80,304.20 446.36,304.98 446.69,305.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="D3" type="traffic_light" x="450.00" y="450.00" incLanes="north3_in_0 east3_in_0 D2D3_0 C3D3_0" intLanes=":D3_0_0 :D3_1_0 :D3_12_0 :D3_3_0 :D3_4_0 :D3_13_0 :D3_6_0 :D3_7_0 :D3_14_0 :D3_9_0 :D3_10_0 :D3_15_0" shape="446.80,457.20 453.20,457.20 453.64,454.98 454.20,454.20 454.98,453.64 455.98,453.31 457.20,453.20 457.20,446.80 454.98,446.36 454.20,445.80 453.64,445.02 453.31,444.02 453.20,442.80 446.80,442.80 446.36,445.02 445.80,445.80 445.02,446.36 444.02,446.69 442.80,446.80 442.80,453.20 445.02,453.64 445.80,454.20 446.36,454.98 446.69,455.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="east0" type="dead_end" x="1150.00" y="0.00" incLanes="east0_out_0" intLanes="" shape="1150.00,0.00 1150.00,-3.20 1150.00,0.00"/>
    <junction id="east1" type="dead_end" x="1150.00" y="150.00" incLanes="east1_out_0" intLanes="" shape="1150.00,150.00 1150.00,146.80 1150.00,150.00"/>
    <junction id="east2" type="dead_end" x="1150.00" y="300.00" incLanes="east2_out_0" intLanes="" shape="1150.00,300.00 1150.00,296.80 1150.00,300.00"/>
    <junction id="east3" type="dead_end" x="1150.00" y="450.00" incLanes="east3_out_0" intLanes="" shape="1150.00,450.00 1150.00,446.80 1150.00,450.00"/>
    <junction id="north0" type="dead_end" x="0.00" y="1150.00" incLanes="north0_out_0" intLanes="" shape="0.00,1150.00 3.20,1150.00 0.00,1150.00"/>
    <junction id="north1" type="dead_end" x="150.00" y="1150.00" incLanes="north1_out_0" intLanes="" shape="150.00,1150.00 153.20,1150.00 150.00,1150.00"/>
    <junction id="north2" type="dead_end" x="300.00" y="1150.00" incLanes="north2_out_0" intLanes="" shape="300.00,1150.00 303.20,1150.00 300.00,1150.00"/>
    <junction id="north3" type="dead_end" x="450.00" y="1150.00" incLanes="north3_out_0" intLanes="" shape="450.00,1150.00 453.20,1150.00 450.00,1150.00"/>
    <junction id="south0" type="dead_end" x="0.00" y="-700.00" incLanes="south0_out_0" intLanes="" shape="0.00,-700.00 -3.20,-700.00 0.00,-700.00"/>
    <junction id="south1" type="dead_end" x="150.00" y="-700.00" incLanes="south1_out_0" intLanes="" shape="150.00,-700.00 146.80,-700.00 150.00,-700.00"/>
    <junction id="south2" type="dead_end" x="300.00" y="-700.00" incLanes="south2_out_0" intLanes="" shape="300.00,-700.00 296.80,-700.00 300.00,-700.00"/>
    <junction id="south3" type="dead_end" x="450.00" y="-700.00" incLanes="south3_out_0" intLanes="" shape="450.00,-700.00 446.80,-700.00 450.00,-700.00"/>
    <junction id="west0" type="dead_end" x="-700.00" y="0.00" incLanes="west0_out_0" intLanes="" shape="-700.00,0.00 -700.00,3.20 -700.00,0.00"/>
    <junction id="west1" type="dead_end" x="-700.00" y="150.00" incLanes="west1_out_0" intLanes="" shape="-700.00,150.00 -700.00,153.20 -700.00,150.00"/>
    <junction id="west2" type="dead_end" x="-700.00" y="300.00" incLanes="west2_out_0" intLanes="" shape="-700.00,300.00 -700.00,303.20 -700.00,300.00"/>
    <junction id="west3" type="dead_end" x="-700.00" y="450.00" incLanes="west3_out_0" intLanes="" shape="-700.00,450.00 -700.00,453.20 -700.00,450.00"/>

    <junction id=":A0_12_0" type="internal" x="-0.96" y="3.20" incLanes=":A0_2_0 south0_in_0" intLanes=":A0_4_0 :A0_5_0 :A0_6_0 :A0_7_0 :A0_10_0 :A0_11_0"/>
    <junction id=":A0_13_0" type="internal" x="3.20" y="0.96" incLanes=":A0_5_0 west0_in_0" intLanes=":A0_1_0 :A0_2_0 :A0_7_0 :A0_8_0 :A0_9_0 :A0_10_0"/>
    <junction id=":A0_14_0" type="internal" x="0.96" y="-3.20" incLanes=":A0_8_0 A1A0_0" intLanes=":A0_0_0 :A0_1_0 :A0_4_0 :A0_5_0 :A0_10_0 :A0_11_0"/>
    <junction id=":A0_15_0" type="internal" x="-3.20" y="-0.96" incLanes=":A0_11_0 B0A0_0" intLanes=":A0_1_0 :A0_2_0 :A0_3_0 :A0_4_0 :A0_7_0 :A0_8_0"/>
    <junction id=":A1_12_0" type="internal" x="-0.96" y="153.20" incLanes=":A1_2_0 A0A1_0" intLanes=":A1_4_0 :A1_5_0 :A1_6_0 :A1_7_0 :A1_10_0 :A1_11_0"/>
    <junction id=":A1_13_0" type="internal" x="3.20" y="150.96" incLanes=":A1_5_0 west1_in_0" intLanes=":A1_1_0 :A1_2_0 :A1_7_0 :A1_8_0 :A1_9_0 :A1_10_0"/>
    <junction id=":A1_14_0" type="internal" x="0.96" y="146.80" incLanes=":A1_8_0 A2A1_0" intLanes=":A1_0_0 :A1_1_0 :A1_4_0 :A1_5_0 :A1_10_0 :A1_11_0"/>
    <junction id=":A1_15_0" type="internal" x="-3.20" y="149.04" incLanes=":A1_11_0 B1A1_0" intLanes=":A1_1_0 :A1_2_0 :A1_3_0 :A1_4_0 :A1_7_0 :A1_8_0"/>
    <junction id=":A2_12_0" type="internal" x="-0.96" y="303.20" incLanes=":A2_2_0 A1A2_0" intLanes=":A2_4_0 :A2_5_0 :A2_6_0 :A2_7_0 :A2_10_0 :A2_11_0"/>
    <junction id=":A2_13_0" type="internal" x="3.20" y="300.96" incLanes=":A2_5_0 west2_in_0" intLanes=":A2_1_0 :A2_2_0 :A2_7_0 :A2_8_0 :A2_9_0 :A2_10_0"/>
    <junction id=":A2_14_0" type="internal" x="0.96" y="296.80" incLanes=":A2_8_0 A3A2_0" intLanes=":A2_0_0 :A2_1_0 :A2_4_0 :A2_5_0 :A2_10_0 :A2_11_0"/>
    <junction id=":A2_15_0" type="internal" x="-3.20" y="299.04" incLanes=":A2_11_0 B2A2_0" intLanes=":A2_1_0 :A2_2_0 :A2_3_0 :A2_4_0 :A2_7_0 :A2_8_0"/>
    <junction id=":A3_12_0" type="internal" x="-0.96" y="453.20" incLanes=":A3_2_0 A2A3_0" intLanes=":A3_4_0 :A3_5_0 :A3_6_0 :A3_7_0 :A3_10_0 :A3_11_0"/>
    <junction id=":A3_13_0" type="internal" x="3.20" y="450.96" incLanes=":A3_5_0 west3_in_0" intLanes=":A3_1_0 :A3_2_0 :A3_7_0 :A3_8_0 :A3_9_0 :A3_10_0"/>
    <junction id=":A3_14_0" type="internal" x="0.96" y="446.80" incLanes=":A3_8_0 north0_in_0" intLanes=":A3_0_0 :A3_1_0 :A3_4_0 :A3_5_0 :A3_10_0 :A3_11_0"/>
    <junction id=":A3_15_0" type="internal" x="-3.20" y="449.04" incLanes=":A3_11_0 B3A3_0" intLanes=":A3_1_0 :A3_2_0 :A3_3_0 :A3_4_0 :A3_7_0 :A3_8_0"/>
    <junction id=":B0_12_0" type="internal" x="149.04" y="3.20" incLanes=":B0_2_0 south1_in_0" intLanes=":B0_4_0 :B0_5_0 :B0_6_0 :B0_7_0 :B0_10_0 :B0_11_0"/>
    <junction id=":B0_13_0" type="internal" x="153.20" y="0.96" incLanes=":B0_5_0 A0B0_0" intLanes=":B0_1_0 :B0_2_0 :B0_7_0 :B0_8_0 :B0_9_0 :B0_10_0"/>
    <junction id=":B0_14_0" type="internal" x="150.96" y="-3.20" incLanes=":B0_8_0 B1B0_0" intLanes=":B0_0_0 :B0_1_0 :B0_4_0 :B0_5_0 :B0_10_0 :B0_11_0"/>
    <junction id=":B0_15_0" type="internal" x="146.80" y="-0.96" incLanes=":B0_11_0 C0B0_0" intLanes=":B0_1_0 :B0_2_0 :B0_3_0 :B0_4_0 :B0_7_0 :B0_8_0"/>
    <junction id=":B1_12_0" type="internal" x="149.04" y="153.20" incLanes=":B1_2_0 B0B1_0" intLanes=":B1_4_0 :B1_5_0 :B1_6_0 :B1_7_0 :B1_10_0 :B1_11_0"/>
    <junction id=":B1_13_0" type="internal" x="153.20" y="150.96" incLanes=":B1_5_0 A1B1_0" intLanes=":B1_1_0 :B1_2_0 :B1_7_0 :B1_8_0 :B1_9_0 :B1_10_0"/>
    <junction id=":B1_14_0" type="internal" x="150.96" y="146.80" incLanes=":B1_8_0 B2B1_0" intLanes=":B1_0_0 :B1_1_0 :B1_4_0 :B1_5_0 :B1_10_0 :B1_11_0"/>
    <junction id=":B1_15_0" type="internal" x="146.80" y="149.04" incLanes=":B1_11_0 C1B1_0" intLanes=":B1_1_0 :B1_2_0 :B1_3_0 :B1_4_0 :B1_7_0 :B1_8_0"/>
    <junction id=":B2_12_0" type="internal" x="149.04" y="303.20" incLanes=":B2_2_0 B1B2_0" intLanes=":B2_4_0 :B2_5_0 :B2_6_0 :B2_7_0 :B2_10_0 :B2_11_0"/>
    <junction id=":B2_13_0" type="internal" x="153.20" y="300.96" incLanes=":B2_5_0 A2B2_0" intLanes=":B2_1_0 :B2_2_0 :B2_7_0 :B2_8_0 :B2_9_0 :B2_10_0"/>
    <junction id=":B2_14_0" type="internal" x="150.96" y="296.80" incLanes=":B2_8_0 B3B2_0" intLanes=":B2_0_0 :B2_1_0 :B2_4_0 :B2_5_0 :B2_10_0 :B2_11_0"/>
    <junction id=":B2_15_0" type="internal" x="146.80" y="299.04" incLanes=":B2_11_0 C2B2_0" intLanes=":B2_1_0 :B2_2_0 :B2_3_0 :B2_4_0 :B2_7_0 :B2_8_0"/>
    <junction id=":B3_12_0" type="internal" x="149.04" y="453.20" incLanes=":B3_2_0 B2B3_0" intLanes=":B3_4_0 :B3_5_0 :B3_6_0 :B3_7_0 :B3_10_0 :B3_11_0"/>
    <junction id=":B3_13_0" type="internal" x="153.20" y="450.96" incLanes=":B3_5_0 A3B3_0" intLanes=":B3_1_0 :B3_2_0 :B3_7_0 :B3_8_0 :B3_9_0 :B3_10_0"/>
    <junction id=":B3_14_0" type="internal" x="150.96" y="446.80" incLanes=":B3_8_0 north1_in_0" intLanes=":B3_0_0 :B3_1_0 :B3_4_0 :B3_5_0 :B3_10_0 :B3_11_0"/>
    <junction id=":B3_15_0" type="internal" x="146.80" y="449.04" incLanes=":B3_11_0 C3B3_0" intLanes=":B3_1_0 :B3_2_0 :B3_3_0 :B3_4_0 :B3_7_0 :B3_8_0"/>
    <junction id=":C0_12_0" type="internal" x="299.04" y="3.20" incLanes=":C0_2_0 south2_in_0" intLanes=":C0_4_0 :C0_5_0 :C0_6_0 :C0_7_0 :C0_10_0 :C0_11_0"/>
    <junction id=":C0_13_0" type="internal" x="303.20" y="0.96" incLanes=":C0_5_0 B0C0_0" intLanes=":C0_1_0 :C0_2_0 :C0_7_0 :C0_8_0 :C0_9_0 :C0_10_0"/>
    <junction id=":C0_14_0" type="internal" x="300.96" y="-3.20" incLanes=":C0_8_0 C1C0_0" intLanes=":C0_0_0 :C0_1_0 :C0_4_0 :C0_5_0 :C0_10_0 :C0_11_0"/>
    <junction id=":C0_15_0" type="internal" x="296.80" y="-0.96" incLanes=":C0_11_0 D0C0_0" intLanes=":C0_1_0 :C0_2_0 :C0_3_0 :C0_4_0 :C0_7_0 :C0_8_0"/>
    <junction id=":C1_12_0" type="internal" x="299.04" y="153.20" incLanes=":C1_2_0 C0C1_0" intLanes=":C1_4_0 :C1_5_0 :C1_6_0 :C1_7_0 :C1_10_0 :C1_11_0"/>
    <junction id=":C1_13_0" type="internal" x="303.20" y="150.96" incLanes=":C1_5_0 B1C1_0" intLanes=":C1_1_0 :C1_2_0 :C1_7_0 :C1_8_0 :C1_9_0 :C1_10_0"/>
    <junction id=":C1_14_0" type="internal" x="300.96" y="146.80" incLanes=":C1_8_0 C2C1_0" intLanes=":C1_0_0 :C1_1_0 :C1_4_0 :C1_5_0 :C1_10_0 :C1_11_0"/>
    <junction id=":C1_15_0" type="internal" x="296.80" y="149.04" incLanes=":C1_11_0 D1C1_0" intLanes=":C1_1_0 :C1_2_0 :C1_3_0 :C1_4_0 :C1_7_0 :C1_8_0"/>
    <junction id=":C2_12_0" type="internal" x="299.04" y="303.20" incLanes=":C2_2_0 C1C2_0" intLanes=":C2_4_0 :C2_5_0 :C2_6_0 :C2_7_0 :C2_10_0 :C2_11_0"/>
    <junction id=":C2_13_0" type="internal" x="303.20" y="300.96" incLanes=":C2_5_0 B2C2_0" intLanes=":C2_1_0 :C2_2_0 :C2_7_0 :C2_8_0 :C2_9_0 :C2_10_0"/>
    <junction id=":C2_14_0" type="internal" x="300.96" y="296.80" incLanes=":C2_8_0 C3C2_0" intLanes=":C2_0_0 :C2_1_0 :C2_4_0 :C2_5_0 :C2_10_0 :C2_11_0"/>
    <junction id=":C2_15_0" type="internal" x="296.80" y="299.04" incLanes=":C2_11_0 D2C2_0" intLanes=":C2_1_0 :C2_2_0 :C2_3_0 :C2_4_0 :C2_7_0 :C2_8_0"/>
    <junction id=":C3_12_0" type="internal" x="299.04" y="453.20" incLanes=":C3_2_0 C2C3_0" intLanes=":C3_4_0 :C3_5_0 :C3_6_0 :C3_7_0 :C3_10_0 :C3_11_0"/>
    <junction id=":C3_13_0" type="internal" x="303.20" y="450.96" incLanes=":C3_5_0 B3C3_0" intLanes=":C3_1_0 :C3_2_0 :C3_7_0 :C3_8_0 :C3_9_0 :C3_10_0"/>
    <junction id=":C3_14_0" type="internal" x="300.96" y="446.80" incLanes=":C3_8_0 north2_in_0" intLanes=":C3_0_0 :C3_1_0 :C3_4_0 :C3_5_0 :C3_10_0 :C3_11_0"/>
    <junction id=":C3_15_0" type="internal" x="296.80" y="449.04" incLanes=":C3_11_0 D3C3_0" intLanes=":C3_1_0 :C3_2_0 :C3_3_0 :C3_4_0 :C3_7_0 :C3_8_0"/>
    <junction id=":D0_12_0" type="internal" x="449.04" y="3.20" incLanes=":D0_2_0 south3_in_0" intLanes=":D0_4_0 :D0_5_0 :D0_6_0 :D0_7_0 :D0_10_0 :D0_11_0"/>
    <junction id=":D0_13_0" type="internal" x="453.20" y="0.96" incLanes=":D0_5_0 C0D0_0" intLanes=":D0_1_0 :D0_2_0 :D0_7_0 :D0_8_0 :D0_9_0 :D0_10_0"/>
    <junction id=":D0_14_0" type="internal" x="450.96" y="-3.20" incLanes=":D0_8_0 D1D0_0" intLanes=":D0_0_0 :D0_1_0 :D0_4_0 :D0_5_0 :D0_10_0 :D0_11_0"/>
    <junction id=":D0_15_0" type="internal" x="446.80" y="-0.96" incLanes=":D0_11_0 east0_in_0" intLanes=":D0_1_0 :D0_2_0 :D0_3_0 :D0_4_0 :D0_7_0 :D0_8_0"/>
    <junction id=":D1_12_0" type="internal" x="449.04" y="153.20" incLanes=":D1_2_0 D0D1_0" intLanes=":D1_4_0 :D1_5_0 :D1_6_0 :D1_7_0 :D1_10_0 :D1_11_0"/>
    <junction id=":D1_13_0" type="internal" x="453.20" y="150.96" incLanes=":D1_5_0 C1D1_0" intLanes=":D1_1_0 :D1_2_0 :D1_7_0 :D1_8_0 :D1_9_0 :D1_10_0"/>
    <junction id=":D1_14_0" type="internal" x="450.96" y="146.80" incLanes=":D1_8_0 D2D1_0" intLanes=":D1_0_0 :D1_1_0 :D1_4_0 :D1_5_0 :D1_10_0 :D1_11_0"/>
    <junction id=":D1_15_0" type="internal" x="446.80" y="149.04" incLanes=":D1_11_0 east1_in_0" intLanes=":D1_1_0 :D1_2_0 :D1_3_0 :D1_4_0 :D1_7_0 :D1_8_0"/>
    <junction id=":D2_12_0" type="internal" x="449.04" y="303.20" incLanes=":D2_2_0 D1D2_0" intLanes=":D2_4_0 :D2_5_0 :D2_6_0 :D2_7_0 :D2_10_0 :D2_11_0"/>
    <junction id=":D2_13_0" type="internal" x="453.20" y="300.96" incLanes=":D2_5_0 C2D2_0" intLanes=":D2_1_0 :D2_2_0 :D2_7_0 :D2_8_0 :D2_9_0 :D2_10_0"/>
    <junction id=":D2_14_0" type="internal" x="450.96" y="296.80" incLanes=":D2_8_0 D3D2_0" intLanes=":D2_0_0 :D2_1_0 :D2_4_0 :D2_5_0 :D2_10_0 :D2_11_0"/>
    <junction id=":D2_15_0" type="internal" x="446.80" y="299.04" incLanes=":D2_11_0 east2_in_0" intLanes=":D2_1_0 :D2_2_0 :D2_3_0 :D2_4_0 :D2_7_0 :D2_8_0"/>
    <junction id=":D3_12_0" type="internal" x="449.04" y="453.20" incLanes=":D3_2_0 D2D3_0" intLanes=":D3_4_0 :D3_5_0 :D3_6_0 :D3_7_0 :D3_10_0 :D3_11_0"/>
    <junction id=":D3_13_0" type="internal" x="453.20" y="450.96" incLanes=":D3_5_0 C3D3_0" intLanes=":D3_1_0 :D3_2_0 :D3_7_0 :D3_8_0 :D3_9_0 :D3_10_0"/>
    <junction id=":D3_14_0" type="internal" x="450.96" y="446.80" incLanes=":D3_8_0 north3_in_0" intLanes=":D3_0_0 :D3_1_0 :D3_4_0 :D3_5_0 :D3_10_0 :D3_11_0"/>
    <junction id=":D3_15_0" type="internal" x="446.80" y="449.04" incLanes=":D3_11_0 east3_in_0" intLanes=":D3_1_0 :D3_2_0 :D3_3_0 :D3_4_0 :D3_7_0 :D3_8_0"/>

    <connection from="A0A1" to="A1B1" fromLane="0" toLane="0" via=":A1_6_0" tl="A1" linkIndex="6" dir="r" state="O"/>
    <connection from="A0A1" to="A1A2" fromLane="0" toLane="0" via=":A1_7_0" tl="A1" linkIndex="7" dir="s" state="O"/>
    <connection from="A0A1" to="west1_out" fromLane="0" toLane="0" via=":A1_8_0" tl="A1" linkIndex="8" dir="l" state="o"/>
    <connection from="A0B0" to="south1_out" fromLane="0" toLane="0" via=":B0_9_0" tl="B0" linkIndex="9" dir="r" state="o"/>
    <connection from="A0B0" to="B0C0" fromLane="0" toLane="0" via=":B0_10_0" tl="B0" linkIndex="10" dir="s" state="o"/>
    <connection from="A0B0" to="B0B1" fromLane="0" toLane="0" via=":B0_11_0" tl="B0" linkIndex="11" dir="l" state="o"/>
    <connection from="A1A0" to="west0_out" fromLane="0" toLane="0" via=":A0_0_0" tl="A0" linkIndex="0" dir="r" state="O"/>
    <connection from="A1A0" to="south0_out" fromLane="0" toLane="0" via=":A0_1_0" tl="A0" linkIndex="1" dir="s" state="O"/>
    <connection from="A1A0" to="A0B0" fromLane="0" toLane="0" via=":A0_2_0" tl="A0" linkIndex="2" dir="l" state="o"/>
    <connection from="A1A2" to="A2B2" fromLane="0" toLane="0" via=":A2_6_0" tl="A2" linkIndex="6" dir="r" state="O"/>
    <connection from="A1A2" to="A2A3" fromLane="0" toLane="0" via=":A2_7_0" tl="A2" linkIndex="7" dir="s" state="O"/>
    <connection from="A1A2" to="west2_out" fromLane="0" toLane="0" via=":A2_8_0" tl="A2" linkIndex="8" dir="l" state="o"/>
    <connection from="A1B1" to="B1B0" fromLane="0" toLane="0" via=":B1_9_0" tl="B1" linkIndex="9" dir="r" state="o"/>
    <connection from="A1B1" to="B1C1" fromLane="0" toLane="0" via=":B1_10_0" tl="B1" linkIndex="10" dir="s" state="o"/>
    <connection from="A1B1" to="B1B2" fromLane="0" toLane="0" via=":B1_11_0" tl="B1" linkIndex="11" dir="l" state="o"/>
    <connection from="A2A1" to="west1_out" fromLane="0" toLane="0" via=":A1_0_0" tl="A1" linkIndex="0" dir="r" state="O"/>
    <connection from="A2A1" to="A1A0" fromLane="0" toLane="0" via=":A1_1_0" tl="A1" linkIndex="1" dir="s" state="O"/>
    <connection from="A2A1" to="A1B1" fromLane="0" toLane="0" via=":A1_2_0" tl="A1" linkIndex="2" dir="l" state="o"/>
    <connection from="A2A3" to="A3B3" fromLane="0" toLane="0" via=":A3_6_0" tl="A3" linkIndex="6" dir="r" state="O"/>
    <connection from="A2A3" to="north0_out" fromLane="0" toLane="0" via=":A3_7_0" tl="A3" linkIndex="7" dir="s" state="O"/>
    <connection from="A2A3" to="west3_out" fromLane="0" toLane="0" via=":A3_8_0" tl="A3" linkIndex="8" dir="l" state="o"/>
    <connection from="A2B2" to="B2B1" fromLane="0" toLane="0" via=":B2_9_0" tl="B2" linkIndex="9" dir="r" state="o"/>
    <connection from="A2B2" to="B2C2" fromLane="0" toLane="0" via=":B2_10_0" tl="B2" linkIndex="10" dir="s" state="o"/>
    <connection from="A2B2" to="B2B3" fromLane="0" toLane="0" via=":B2_11_0" tl="B2" linkIndex="11" dir="l" state="o"/>
    <connection from="A3A2" to="west2_out" fromLane="0" toLane="0" via=":A2_0_0" tl="A2" linkIndex="0" dir="r" state="O"/>
    <connection from="A3A2" to="A2A1" fromLane="0" toLane="0" via=":A2_1_0" tl="A2" linkIndex="1" dir="s" state="O"/>
    <connection from="A3A2" to="A2B2" fromLane="0" toLane="0" via=":A2_2_0" tl="A2" linkIndex="2" dir="l" state="o"/>
    <connection from="A3B3" to="B3B2" fromLane="0" toLane="0" via=":B3_9_0" tl="B3" linkIndex="9" dir="r" state="o"/>
    <connection from="A3B3" to="B3C3" fromLane="0" toLane="0" via=":B3_10_0" tl="B3" linkIndex="10" dir="s" state="o"/>
    <connection from="A3B3" to="north1_out" fromLane="0" toLane="0" via=":B3_11_0" tl="B3" linkIndex="11" dir="l" state="o"/>
    <connection from="B0A0" to="A0A1" fromLane="0" toLane="0" via=":A0_3_0" tl="A0" linkIndex="3" dir="r" state="o"/>
    <connection from="B0A0" to="west0_out" fromLane="0" toLane="0" via=":A0_4_0" tl="A0" linkIndex="4" dir="s" state="o"/>
    <connection from="B0A0" to="south0_out" fromLane="0" toLane="0" via=":A0_5_0" tl="A0" linkIndex="5" dir="l" state="o"/>
    <connection from="B0B1" to="B1C1" fromLane="0" toLane="0" via=":B1_6_0" tl="B1" linkIndex="6" dir="r" state="O"/>
    <connection from="B0B1" to="B1B2" fromLane="0" toLane="0" via=":B1_7_0" tl="B1" linkIndex="7" dir="s" state="O"/>
    <connection from="B0B1" to="B1A1" fromLane="0" toLane="0" via=":B1_8_0" tl="B1" linkIndex="8" dir="l" state="o"/>
    <connection from="B0C0" to="south2_out" fromLane="0" toLane="0" via=":C0_9_0" tl="C0" linkIndex="9" dir="r" state="o"/>
    <connection from="B0C0" to="C0D0" fromLane="0" toLane="0" via=":C0_10_0" tl="C0" linkIndex="10" dir="s" state="o"/>
    <connection from="B0C0" to="C0C1" fromLane="0" toLane="0" via=":C0_11_0" tl="C0" linkIndex="11" dir="l" state="o"/>
    <connection from="B1A1" to="A1A2" fromLane="0" toLane="0" via=":A1_3_0" tl="A1" linkIndex="3" dir="r" state="o"/>
    <connection from="B1A1" to="west1_out" fromLane="0" toLane="0" via=":A1_4_0" tl="A1" linkIndex="4" dir="s" state="o"/>
    <connection from="B1A1" to="A1A0" fromLane="0" toLane="0" via=":A1_5_0" tl="A1" linkIndex="5" dir="l" state="o"/>
    <connection from="B1B0" to="B0A0" fromLane="0" toLane="0" via=":B0_0_0" tl="B0" linkIndex="0" dir="r" state="O"/>
    <connection from="B1B0" to="south1_out" fromLane="0" toLane="0" via=":B0_1_0" tl="B0" linkIndex="1" dir="s" state="O"/>
    <connection from="B1B0" to="B0C0" fromLane="0" toLane="0" via=":B0_2_0" tl="B0" linkIndex="2" dir="l" state="o"/>
    <connection from="B1B2" to="B2C2" fromLane="0" toLane="0" via=":B2_6_0" tl="B2" linkIndex="6" dir="r" state="O"/>
    <connection from="B1B2" to="B2B3" fromLane="0" toLane="0" via=":B2_7_0" tl="B2" linkIndex="7" dir="s" state="O"/>
    <connection from="B1B2" to="B2A2" fromLane="0" toLane="0" via=":B2_8_0" tl="B2" linkIndex="8" dir="l" state="o"/>
    <connection from="B1C1" to="C1C0" fromLane="0" toLane="0" via=":C1_9_0" tl="C1" linkIndex="9" dir="r" state="o"/>
    <connection from="B1C1" to="C1D1" fromLane="0" toLane="0" via=":C1_10_0" tl="C1" linkIndex="10" dir="s" state="o"/>
    <connection from="B1C1" to="C1C2" fromLane="0" toLane="0" via=":C1_11_0" tl="C1" linkIndex="11" dir="l" state="o"/>
    <connection from="B2A2" to="A2A3" fromLane="0" toLane="0" via=":A2_3_0" tl="A2" linkIndex="3" dir="r" state="o"/>
    <connection from="B2A2" to="west2_out" fromLane="0" toLane="0" via=":A2_4_0" tl="A2" linkIndex="4" dir="s" state="o"/>
    <connection from="B2A2" to="A2A1" fromLane="0" toLane="0" via=":A2_5_0" tl="A2" linkIndex="5" dir="l" state="o"/>
    <connection from="B2B1" to="B1A1" fromLane="0" toLane="0" via=":B1_0_0" tl="B1" linkIndex="0" dir="r" state="O"/>
    <connection from="B2B1" to="B1B0" fromLane="0" toLane="0" via=":B1_1_0" tl="B1" linkIndex="1" dir="s" state="O"/>
    <connection from="B2B1" to="B1C1" fromLane="0" toLane="0" via=":B1_2_0" tl="B1" linkIndex="2" dir="l" state="o"/>
    <connection from="B2B3" to="B3C3" fromLane="0" toLane="0" via=":B3_6_0" tl="B3" linkIndex="6" dir="r" state="O"/>
    <connection from="B2B3" to="north1_out" fromLane="0" toLane="0" via=":B3_7_0" tl="B3" linkIndex="7" dir="s" state="O"/>
    <connection from="B2B3" to="B3A3" fromLane="0" toLane="0" via=":B3_8_0" tl="B3" linkIndex="8" dir="l" state="o"/>
    <connection from="B2C2" to="C2C1" fromLane="0" toLane="0" via=":C2_9_0" tl="C2" linkIndex="9" dir="r" state="o"/>
    <connection from="B2C2" to="C2D2" fromLane="0" toLane="0" via=":C2_10_0" tl="C2" linkIndex="10" dir="s" state="o"/>
    <connection from="B2C2" to="C2C3" fromLane="0" toLane="0" via=":C2_11_0" tl="C2" linkIndex="11" dir="l" state="o"/>
    <connection from="B3A3" to="north0_out" fromLane="0" toLane="0" via=":A3_3_0" tl="A3" linkIndex="3" dir="r" state="o"/>
    <connection from="B3A3" to="west3_out" fromLane="0" toLane="0" via=":A3_4_0" tl="A3" linkIndex="4" dir="s" state="o"/>
    <connection from="B3A3" to="A3A2" fromLane="0" toLane="0" via=":A3_5_0" tl="A3" linkIndex="5" dir="l" state="o"/>
    <connection from="B3B2" to="B2A2" fromLane="0" toLane="0" via=":B2_0_0" tl="B2" linkIndex="0" dir="r" state="O"/>
    <connection from="B3B2" to="B2B1" fromLane="0" toLane="0" via=":B2_1_0" tl="B2" linkIndex="1" dir="s" state="O"/>
    <connection from="B3B2" to="B2C2" fromLane="0" toLane="0" via=":B2_2_0" tl="B2" linkIndex="2" dir="l" state="o"/>
    <connection from="B3C3" to="C3C2" fromLane="0" toLane="0" via=":C3_9_0" tl="C3" linkIndex="9" dir="r" state="o"/>
    <connection from="B3C3" to="C3D3" fromLane="0" toLane="0" via=":C3_10_0" tl="C3" linkIndex="10" dir="s" state="o"/>
    <connection from="B3C3" to="north2_out" fromLane="0" toLane="0" via=":C3_11_0" tl="C3" linkIndex="11" dir="l" state="o"/>
    <connection from="C0B0" to="B0B1" fromLane="0" toLane="0" via=":B0_3_0" tl="B0" linkIndex="3" dir="r" state="o"/>
    <connection from="C0B0" to="B0A0" fromLane="0" toLane="0" via=":B0_4_0" tl="B0" linkIndex="4" dir="s" state="o"/>
    <connection from="C0B0" to="south1_out" fromLane="0" toLane="0" via=":B0_5_0" tl="B0" linkIndex="5" dir="l" state="o"/>
    <connection from="C0C1" to="C1D1" fromLane="0" toLane="0" via=":C1_6_0" tl="C1" linkIndex="6" dir="r" state="O"/>
    <connection from="C0C1" to="C1C2" fromLane="0" toLane="0" via=":C1_7_0" tl="C1" linkIndex="7" dir="s" state="O"/>
    <connection from="C0C1" to="C1B1" fromLane="0" toLane="0" via=":C1_8_0" tl="C1" linkIndex="8" dir="l" state="o"/>
    <connection from="C0D0" to="south3_out" fromLane="0" toLane="0" via=":D0_9_0" tl="D0" linkIndex="9" dir="r" state="o"/>
    <connection from="C0D0" to="east0_out" fromLane="0" toLane="0" via=":D0_10_0" tl="D0" linkIndex="10" dir="s" state="o"/>
    <connection from="C0D0" to="D0D1" fromLane="0" toLane="0" via=":D0_11_0" tl="D0" linkIndex="11" dir="l" state="o"/>
    <connection from="C1B1" to="B1B2" fromLane="0" toLane="0" via=":B1_3_0" tl="B1" linkIndex="3" dir="r" state="o"/>
    <connection from="C1B1" to="B1A1" fromLane="0" toLane="0" via=":B1_4_0" tl="B1" linkIndex="4" dir="s" state="o"/>
    <connection from="C1B1" to="B1B0" fromLane="0" toLane="0" via=":B1_5_0" tl="B1" linkIndex="5" dir="l" state="o"/>
    <connection from="C1C0" to="C0B0" fromLane="0" toLane="0" via=":C0_0_0" tl="C0" linkIndex="0" dir="r" state="O"/>
    <connection from="C1C0" to="south2_out" fromLane="0" toLane="0" via=":C0_1_0" tl="C0" linkIndex="1" dir="s" state="O"/>
    <connection from="C1C0" to="C0D0" fromLane="0" toLane="0" via=":C0_2_0" tl="C0" linkIndex="2" dir="l" state="o"/>
    <connection from="C1C2" to="C2D2" fromLane="0" toLane="0" via=":C2_6_0" tl="C2" linkIndex="6" dir="r" state="O"/>
    <connection from="C1C2" to="C2C3" fromLane="0" toLane="0" via=":C2_7_0" tl="C2" linkIndex="7" dir="s" state="O"/>
    <connection from="C1C2" to="C2B2" fromLane="0" toLane="0" via=":C2_8_0" tl="C2" linkIndex="8" dir="l" state="o"/>
    <connection from="C1D1" to="D1D0" fromLane="0" toLane="0" via=":D1_9_0" tl="D1" linkIndex="9" dir="r" state="o"/>
    <connection from="C1D1" to="east1_out" fromLane="0" toLane="0" via=":D1_10_0" tl="D1" linkIndex="10" dir="s" state="o"/>
    <connection from="C1D1" to="D1D2" fromLane="0" toLane="0" via=":D1_11_0" tl="D1" linkIndex="11" dir="l" state="o"/>
    <connection from="C2B2" to="B2B3" fromLane="0" toLane="0" via=":B2_3_0" tl="B2" linkIndex="3" dir="r" state="o"/>
    <connection from="C2B2" to="B2A2" fromLane="0" toLane="0" via=":B2_4_0" tl="B2" linkIndex="4" dir="s" state="o"/>
    <connection from="C2B2" to="B2B1" fromLane="0" toLane="0" via=":B2_5_0" tl="B2" linkIndex="5" dir="l" state="o"/>
    <connection from="C2C1" to="C1B1" fromLane="0" toLane="0" via=":C1_0_0" tl="C1" linkIndex="0" dir="r" state="O"/>
    <connection from="C2C1" to="C1C0" fromLane="0" toLane="0" via=":C1_1_0" tl="C1" linkIndex="1" dir="s" state="O"/>
    <connection from="C2C1" to="C1D1" fromLane="0" toLane="0" via=":C1_2_0" tl="C1" linkIndex="2" dir="l" state="o"/>
    <connection from="C2C3" to="C3D3" fromLane="0" toLane="0" via=":C3_6_0" tl="C3" linkIndex="6" dir="r" state="O"/>
    <connection from="C2C3" to="north2_out" fromLane="0" toLane="0" via=":C3_7_0" tl="C3" linkIndex="7" dir="s" state="O"/>
    <connection from="C2C3" to="C3B3" fromLane="0" toLane="0" via=":C3_8_0" tl="C3" linkIndex="8" dir="l" state="o"/>
    <connection from="C2D2" to="D2D1" fromLane="0" toLane="0" via=":D2_9_0" tl="D2" linkIndex="9" dir="r" state="o"/>
    <connection from="C2D2" to="east2_out" fromLane="0" toLane="0" via=":D2_10_0" tl="D2" linkIndex="10" dir="s" state="o"/>
    <connection from="C2D2" to="D2D3" fromLane="0" toLane="0" via=":D2_11_0" tl="D2" linkIndex="11" dir="l" state="o"/>
    <connection from="C3B3" to="north1_out" fromLane="0" toLane="0" via=":B3_3_0" tl="B3" linkIndex="3" dir="r" state="o"/>
    <connection from="C3B3" to="B3A3" fromLane="0" toLane="0" via=":B3_4_0" tl="B3" linkIndex="4" dir="s" state="o"/>
    <connection from="C3B3" to="B3B2" fromLane="0" toLane="0" via=":B3_5_0" tl="B3" linkIndex="5" dir="l" state="o"/>
    <connection from="C3C2" to="C2B2" fromLane="0" toLane="0" via=":C2_0_0" tl="C2" linkIndex="0" dir="r" state="O"/>
    <connection from="C3C2" to="C2C1" fromLane="0" toLane="0" via=":C2_1_0" tl="C2" linkIndex="1" dir="s" state="O"/>
    <connection from="C3C2" to="C2D2" fromLane="0" toLane="0" via=":C2_2_0" tl="C2" linkIndex="2" dir="l" state="o"/>
    <connection from="C3D3" to="D3D2" fromLane="0" toLane="0" via=":D3_9_0" tl="D3" linkIndex="9" dir="r" state="o"/>
    <connection from="C3D3" to="east3_out" fromLane="0" toLane="0" via=":D3_10_0" tl="D3" linkIndex="10" dir="s" state="o"/>
    <connection from="C3D3" to="north3_out" fromLane="0" toLane="0" via=":D3_11_0" tl="D3" linkIndex="11" dir="l" state="o"/>
    <connection from="D0C0" to="C0C1" fromLane="0" toLane="0" via=":C0_3_0" tl="C0" linkIndex="3" dir="r" state="o"/>
    <connection from="D0C0" to="C0B0" fromLane="0" toLane="0" via=":C0_4_0" tl="C0" linkIndex="4" dir="s" state="o"/>
    <connection from="D0C0" to="south2_out" fromLane="0" toLane="0" via=":C0_5_0" tl="C0" linkIndex="5" dir="l" state="o"/>
    <connection from="D0D1" to="east1_out" fromLane="0" toLane="0" via=":D1_6_0" tl="D1" linkIndex="6" dir="r" state="O"/>
    <connection from="D0D1" to="D1D2" fromLane="0" toLane="0" via=":D1_7_0" tl="D1" linkIndex="7" dir="s" state="O"/>
    <connection from="D0D1" to="D1C1" fromLane="0" toLane="0" via=":D1_8_0" tl="D1" linkIndex="8" dir="l" state="o"/>
    <connection from="D1C1" to="C1C2" fromLane="0" toLane="0" via=":C1_3_0" tl="C1" linkIndex="3" dir="r" state="o"/>
    <connection from="D1C1" to="C1B1" fromLane="0" toLane="0" via=":C1_4_0" tl="C1" linkIndex="4" dir="s" state="o"/>
    <connection from="D1C1" to="C1C0" fromLane="0" toLane="0" via=":C1_5_0" tl="C1" linkIndex="5" dir="l" state="o"/>
    <connection from="D1D0" to="D0C0" fromLane="0" toLane="0" via=":D0_0_0" tl="D0" linkIndex="0" dir="r" state="O"/>
    <connection from="D1D0" to="south3_out" fromLane="0" toLane="0" via=":D0_1_0" tl="D0" linkIndex="1" dir="s" state="O"/>
    <connection from="D1D0" to="east0_out" fromLane="0" toLane="0" via=":D0_2_0" tl="D0" linkIndex="2" dir="l" state="o"/>
    <connection from="D1D2" to="east2_out" fromLane="0" toLane="0" via=":D2_6_0" tl="D2" linkIndex="6" dir="r" state="O"/>
    <connection from="D1D2" to="D2D3" fromLane="0" toLane="0" via=":D2_7_0" tl="D2" linkIndex="7" dir="s" state="O"/>
    <connection from="D1D2" to="D2C2" fromLane="0" toLane="0" via=":D2_8_0" tl="D2" linkIndex="8" dir="l" state="o"/>
    <connection from="D2C2" to="C2C3" fromLane="0" toLane="0" via=":C2_3_0" tl="C2" linkIndex="3" dir="r" state="o"/>
    <connection from="D2C2" to="C2B2" fromLane="0" toLane="0" via=":C2_4_0" tl="C2" linkIndex="4" dir="s" state="o"/>
    <connection from="D2C2" to="C2C1" fromLane="0" toLane="0" via=":C2_5_0" tl="C2" linkIndex="5" dir="l" state="o"/>
    <connection from="D2D1" to="D1C1" fromLane="0" toLane="0" via=":D1_0_0" tl="D1" linkIndex="0" dir="r" state="O"/>
    <connection from="D2D1" to="D1D0" fromLane="0" toLane="0" via=":D1_1_0" tl="D1" linkIndex="1" dir="s" state="O"/>
    <connection from="D2D1" to="east1_out" fromLane="0" toLane="0" via=":D1_2_0" tl="D1" linkIndex="2" dir="l" state="o"/>
    <connection from="D2D3" to="east3_out" fromLane="0" toLane="0" via=":D3_6_0" tl="D3" linkIndex="6" dir="r" state="O"/>
    <connection from="D2D3" to="north3_out" fromLane="0" toLane="0" via=":D3_7_0" tl="D3" linkIndex="7" dir="s" state="O"/>
    <connection from="D2D3" to="D3C3" fromLane="0" toLane="0" via=":D3_8_0" tl="D3" linkIndex="8" dir="l" state="o"/>
    <connection from="D3C3" to="north2_out" fromLane="0" toLane="0" via=":C3_3_0" tl="C3" linkIndex="3" dir="r" state="o"/>
    <connection from="D3C3" to="C3B3" fromLane="0" toLane="0" via=":C3_4_0" tl="C3" linkIndex="4" dir="s" state="o"/>
    <connection from="D3C3" to="C3C2" fromLane="0" toLane="0" via=":C3_5_0" tl="C3" linkIndex="5" dir="l" state="o"/>
    <connection from="D3D2" to="D2C2" fromLane="0" toLane="0" via=":D2_0_0" tl="D2" linkIndex="0" dir="r" state="O"/>
    <connection from="D3D2" to="D2D1" fromLane="0" toLane="0" via=":D2_1_0" tl="D2" linkIndex="1" dir="s" state="O"/>
    <connection from="D3D2" to="east2_out" fromLane="0" toLane="0" via=":D2_2_0" tl="D2" linkIndex="2" dir="l" state="o"/>
    <connection from="east0_in" to="D0D1" fromLane="0" toLane="0" via=":D0_3_0" tl="D0" linkIndex="3" dir="r" state="o"/>
    <connection from="east0_in" to="D0C0" fromLane="0" toLane="0" via=":D0_4_0" tl="D0" linkIndex="4" dir="s" state="o"/>
    <connection from="east0_in" to="south3_out" fromLane="0" toLane="0" via=":D0_5_0" tl="D0" linkIndex="5" dir="l" state="o"/>
    <connection from="east1_in" to="D1D2" fromLane="0" toLane="0" via=":D1_3_0" tl="D1" linkIndex="3" dir="r" state="o"/>
    <connection from="east1_in" to="D1C1" fromLane="0" toLane="0" via=":D1_4_0" tl="D1" linkIndex="4" dir="s" state="o"/>
    <connection from="east1_in" to="D1D0" fromLane="0" toLane="0" via=":D1_5_0" tl="D1" linkIndex="5" dir="l" state="o"/>
    <connection from="east2_in" to="D2D3" fromLane="0" toLane="0" via=":D2_3_0" tl="D2" linkIndex="3" dir="r" state="o"/>
    <connection from="east2_in" to="D2C2" fromLane="0" toLane="0" via=":D2_4_0" tl="D2" linkIndex="4" dir="s" state="o"/>
    <connection from="east2_in" to="D2D1" fromLane="0" toLane="0" via=":D2_5_0" tl="D2" linkIndex="5" dir="l" state="o"/>
    <connection from="east3_in" to="north3_out" fromLane="0" toLane="0" via=":D3_3_0" tl="D3" linkIndex="3" dir="r" state="o"/>
    <connection from="east3_in" to="D3C3" fromLane="0" toLane="0" via=":D3_4_0" tl="D3" linkIndex="4" dir="s" state="o"/>
    <connection from="east3_in" to="D3D2" fromLane="0" toLane="0" via=":D3_5_0" tl="D3" linkIndex="5" dir="l" state="o"/>
    <connection from="north0_in" to="west3_out" fromLane="0" toLane="0" via=":A3_0_0" tl="A3" linkIndex="0" dir="r" state="O"/>
    <connection from="north0_in" to="A3A2" fromLane="0" toLane="0" via=":A3_1_0" tl="A3" linkIndex="1" dir="s" state="O"/>
    <connection from="north0_in" to="A3B3" fromLane="0" toLane="0" via=":A3_2_0" tl="A3" linkIndex="2" dir="l" state="o"/>
    <connection from="north1_in" to="B3A3" fromLane="0" toLane="0" via=":B3_0_0" tl="B3" linkIndex="0" dir="r" state="O"/>
    <connection from="north1_in" to="B3B2" fromLane="0" toLane="0" via=":B3_1_0" tl="B3" linkIndex="1" dir="s" state="O"/>
    <connection from="north1_in" to="B3C3" fromLane="0" toLane="0" via=":B3_2_0" tl="B3" linkIndex="2" dir="l" state="o"/>
    <connection from="north2_in" to="C3B3" fromLane="0" toLane="0" via=":C3_0_0" tl="C3" linkIndex="0" dir="r" state="O"/>
    <connection from="north2_in" to="C3C2" fromLane="0" toLane="0" via=":C3_1_0" tl="C3" linkIndex="1" dir="s" state="O"/>
    <connection from="north2_in" to="C3D3" fromLane="0" toLane="0" via=":C3_2_0" tl="C3" linkIndex="2" dir="l" state="o"/>
    <connection from="north3_in" to="D3C3" fromLane="0" toLane="0" via=":D3_0_0" tl="D3" linkIndex="0" dir="r" state="O"/>
    <connection from="north3_in" to="D3D2" fromLane="0" toLane="0" via=":D3_1_0" tl="D3" linkIndex="1" dir="s" state="O"/>
    <connection from="north3_in" to="east3_out" fromLane="0" toLane="0" via=":D3_2_0" tl="D3" linkIndex="2" dir="l" state="o"/>
    <connection from="south0_in" to="A0B0" fromLane="0" toLane="0" via=":A0_6_0" tl="A0" linkIndex="6" dir="r" state="O"/>
    <connection from="south0_in" to="A0A1" fromLane="0" toLane="0" via=":A0_7_0" tl="A0" linkIndex="7" dir="s" state="O"/>
    <connection from="south0_in" to="west0_out" fromLane="0" toLane="0" via=":A0_8_0" tl="A0" linkIndex="8" dir="l" state="o"/>
    <connection from="south1_in" to="B0C0" fromLane="0" toLane="0" via=":B0_6_0" tl="B0" linkIndex="6" dir="r" state="O"/>
    <connection from="south1_in" to="B0B1" fromLane="0" toLane="0" via=":B0_7_0" tl="B0" linkIndex="7" dir="s" state="O"/>
    <connection from="south1_in" to="B0A0" fromLane="0" toLane="0" via=":B0_8_0" tl="B0" linkIndex="8" dir="l" state="o"/>
    <connection from="south2_in" to="C0D0" fromLane="0" toLane="0" via=":C0_6_0" tl="C0" linkIndex="6" dir="r" state="O"/>
    <connection from="south2_in" to="C0C1" fromLane="0" toLane="0" via=":C0_7_0" tl="C0" linkIndex="7" dir="s" state="O"/>
    <connection from="south2_in" to="C0B0" fromLane="0" toLane="0" via=":C0_8_0" tl="C0" linkIndex="8" dir="l" state="o"/>
    <connection from="south3_in" to="east0_out" fromLane="0" toLane="0" via=":D0_6_0" tl="D0" linkIndex="6" dir="r" state="O"/>
    <connection from="south3_in" to="D0D1" fromLane="0" toLane="0" via=":D0_7_0" tl="D0" linkIndex="7" dir="s" state="O"/>
    <connection from="south3_in" to="D0C0" fromLane="0" toLane="0" via=":D0_8_0" tl="D0" linkIndex="8" dir="l" state="o"/>
    <connection from="west0_in" to="south0_out" fromLane="0" toLane="0" via=":A0_9_0" tl="A0" linkIndex="9" dir="r" state="o"/>
    <connection from="west0_in" to="A0B0" fromLane="0" toLane="0" via=":A0_10_0" tl="A0" linkIndex="10" dir="s" state="o"/>
    <connection from="west0_in" to="A0A1" fromLane="0" toLane="0" via=":A0_11_0" tl="A0" linkIndex="11" dir="l" state="o"/>
    <connection from="west1_in" to="A1A0" fromLane="0" toLane="0" via=":A1_9_0" tl="A1" linkIndex="9" dir="r" state="o"/>
    <connection from="west1_in" to="A1B1" fromLane="0" toLane="0" via=":A1_10_0" tl="A1" linkIndex="10" dir="s" state="o"/>
    <connection from="west1_in" to="A1A2" fromLane="0" toLane="0" via=":A1_11_0" tl="A1" linkIndex="11" dir="l" state="o"/>
    <connection from="west2_in" to="A2A1" fromLane="0" toLane="0" via=":A2_9_0" tl="A2" linkIndex="9" dir="r" state="o"/>
    <connection from="west2_in" to="A2B2" fromLane="0" toLane="0" via=":A2_10_0" tl="A2" linkIndex="10" dir="s" state="o"/>
    <connection from="west2_in" to="A2A3" fromLane="0" toLane="0" via=":A2_11_0" tl="A2" linkIndex="11" dir="l" state="o"/>
    <connection from="west3_in" to="A3A2" fromLane="0" toLane="0" via=":A3_9_0" tl="A3" linkIndex="9" dir="r" state="o"/>
    <connection from="west3_in" to="A3B3" fromLane="0" toLane="0" via=":A3_10_0" tl="A3" linkIndex="10" dir="s" state="o"/>
    <connection from="west3_in" to="north0_out" fromLane="0" toLane="0" via=":A3_11_0" tl="A3" linkIndex="11" dir="l" state="o"/>

    <connection from=":A0_0" to="west0_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A0_1" to="south0_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A0_2" to="A0B0" fromLane="0" toLane="0" via=":A0_12_0" dir="l" state="m"/>
    <connection from=":A0_12" to="A0B0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A0_3" to="A0A1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A0_4" to="west0_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A0_5" to="south0_out" fromLane="0" toLane="0" via=":A0_13_0" dir="l" state="m"/>
    <connection from=":A0_13" to="south0_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A0_6" to="A0B0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A0_7" to="A0A1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A0_8" to="west0_out" fromLane="0" toLane="0" via=":A0_14_0" dir="l" state="m"/>
    <connection from=":A0_14" to="west0_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A0_9" to="south0_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A0_10" to="A0B0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A0_11" to="A0A1" fromLane="0" toLane="0" via=":A0_15_0" dir="l" state="m"/>
    <connection from=":A0_15" to="A0A1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_0" to="west1_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_1" to="A1A0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_2" to="A1B1" fromLane="0" toLane="0" via=":A1_12_0" dir="l" state="m"/>
    <connection from=":A1_12" to="A1B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_3" to="A1A2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_4" to="west1_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_5" to="A1A0" fromLane="0" toLane="0" via=":A1_13_0" dir="l" state="m"/>
    <connection from=":A1_13" to="A1A0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_6" to="A1B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_7" to="A1A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_8" to="west1_out" fromLane="0" toLane="0" via=":A1_14_0" dir="l" state="m"/>
    <connection from=":A1_14" to="west1_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_9" to="A1A0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_10" to="A1B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_11" to="A1A2" fromLane="0" toLane="0" via=":A1_15_0" dir="l" state="m"/>
    <connection from=":A1_15" to="A1A2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A2_0" to="west2_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A2_1" to="A2A1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A2_2" to="A2B2" fromLane="0" toLane="0" via=":A2_12_0" dir="l" state="m"/>
    <connection from=":A2_12" to="A2B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A2_3" to="A2A3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A2_4" to="west2_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A2_5" to="A2A1" fromLane="0" toLane="0" via=":A2_13_0" dir="l" state="m"/>
    <connection from=":A2_13" to="A2A1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A2_6" to="A2B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A2_7" to="A2A3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A2_8" to="west2_out" fromLane="0" toLane="0" via=":A2_14_0" dir="l" state="m"/>
    <connection from=":A2_14" to="west2_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A2_9" to="A2A1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A2_10" to="A2B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A2_11" to="A2A3" fromLane="0" toLane="0" via=":A2_15_0" dir="l" state="m"/>
    <connection from=":A2_15" to="A2A3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A3_0" to="west3_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A3_1" to="A3A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A3_2" to="A3B3" fromLane="0" toLane="0" via=":A3_12_0" dir="l" state="m"/>
    <connection from=":A3_12" to="A3B3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A3_3" to="north0_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A3_4" to="west3_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A3_5" to="A3A2" fromLane="0" toLane="0" via=":A3_13_0" dir="l" state="m"/>
    <connection from=":A3_13" to="A3A2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A3_6" to="A3B3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A3_7" to="north0_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A3_8" to="west3_out" fromLane="0" toLane="0" via=":A3_14_0" dir="l" state="m"/>
    <connection from=":A3_14" to="west3_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A3_9" to="A3A2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A3_10" to="A3B3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A3_11" to="north0_out" fromLane="0" toLane="0" via=":A3_15_0" dir="l" state="m"/>
    <connection from=":A3_15" to="north0_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_0" to="B0A0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_1" to="south1_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_2" to="B0C0" fromLane="0" toLane="0" via=":B0_12_0" dir="l" state="m"/>
    <connection from=":B0_12" to="B0C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_3" to="B0B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_4" to="B0A0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_5" to="south1_out" fromLane="0" toLane="0" via=":B0_13_0" dir="l" state="m"/>
    <connection from=":B0_13" to="south1_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_6" to="B0C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_7" to="B0B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_8" to="B0A0" fromLane="0" toLane="0" via=":B0_14_0" dir="l" state="m"/>
    <connection from=":B0_14" to="B0A0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_9" to="south1_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_10" to="B0C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_11" to="B0B1" fromLane="0" toLane="0" via=":B0_15_0" dir="l" state="m"/>
    <connection from=":B0_15" to="B0B1" fromLane="0" toLane="0" dir="l" state="M"/>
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
    <connection from=":B2_0" to="B2A2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_1" to="B2B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_2" to="B2C2" fromLane="0" toLane="0" via=":B2_12_0" dir="l" state="m"/>
    <connection from=":B2_12" to="B2C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_3" to="B2B3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_4" to="B2A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_5" to="B2B1" fromLane="0" toLane="0" via=":B2_13_0" dir="l" state="m"/>
    <connection from=":B2_13" to="B2B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_6" to="B2C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_7" to="B2B3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_8" to="B2A2" fromLane="0" toLane="0" via=":B2_14_0" dir="l" state="m"/>
    <connection from=":B2_14" to="B2A2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_9" to="B2B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_10" to="B2C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_11" to="B2B3" fromLane="0" toLane="0" via=":B2_15_0" dir="l" state="m"/>
    <connection from=":B2_15" to="B2B3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B3_0" to="B3A3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B3_1" to="B3B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B3_2" to="B3C3" fromLane="0" toLane="0" via=":B3_12_0" dir="l" state="m"/>
    <connection from=":B3_12" to="B3C3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B3_3" to="north1_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B3_4" to="B3A3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B3_5" to="B3B2" fromLane="0" toLane="0" via=":B3_13_0" dir="l" state="m"/>
    <connection from=":B3_13" to="B3B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B3_6" to="B3C3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B3_7" to="north1_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B3_8" to="B3A3" fromLane="0" toLane="0" via=":B3_14_0" dir="l" state="m"/>
    <connection from=":B3_14" to="B3A3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B3_9" to="B3B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B3_10" to="B3C3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B3_11" to="north1_out" fromLane="0" toLane="0" via=":B3_15_0" dir="l" state="m"/>
    <connection from=":B3_15" to="north1_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_0" to="C0B0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_1" to="south2_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_2" to="C0D0" fromLane="0" toLane="0" via=":C0_12_0" dir="l" state="m"/>
    <connection from=":C0_12" to="C0D0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_3" to="C0C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_4" to="C0B0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_5" to="south2_out" fromLane="0" toLane="0" via=":C0_13_0" dir="l" state="m"/>
    <connection from=":C0_13" to="south2_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_6" to="C0D0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_7" to="C0C1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_8" to="C0B0" fromLane="0" toLane="0" via=":C0_14_0" dir="l" state="m"/>
    <connection from=":C0_14" to="C0B0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_9" to="south2_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_10" to="C0D0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_11" to="C0C1" fromLane="0" toLane="0" via=":C0_15_0" dir="l" state="m"/>
    <connection from=":C0_15" to="C0C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_0" to="C1B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_1" to="C1C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_2" to="C1D1" fromLane="0" toLane="0" via=":C1_12_0" dir="l" state="m"/>
    <connection from=":C1_12" to="C1D1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_3" to="C1C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_4" to="C1B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_5" to="C1C0" fromLane="0" toLane="0" via=":C1_13_0" dir="l" state="m"/>
    <connection from=":C1_13" to="C1C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_6" to="C1D1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_7" to="C1C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_8" to="C1B1" fromLane="0" toLane="0" via=":C1_14_0" dir="l" state="m"/>
    <connection from=":C1_14" to="C1B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_9" to="C1C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_10" to="C1D1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_11" to="C1C2" fromLane="0" toLane="0" via=":C1_15_0" dir="l" state="m"/>
    <connection from=":C1_15" to="C1C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_0" to="C2B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_1" to="C2C1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_2" to="C2D2" fromLane="0" toLane="0" via=":C2_12_0" dir="l" state="m"/>
    <connection from=":C2_12" to="C2D2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_3" to="C2C3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_4" to="C2B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_5" to="C2C1" fromLane="0" toLane="0" via=":C2_13_0" dir="l" state="m"/>
    <connection from=":C2_13" to="C2C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_6" to="C2D2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_7" to="C2C3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_8" to="C2B2" fromLane="0" toLane="0" via=":C2_14_0" dir="l" state="m"/>
    <connection from=":C2_14" to="C2B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_9" to="C2C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_10" to="C2D2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_11" to="C2C3" fromLane="0" toLane="0" via=":C2_15_0" dir="l" state="m"/>
    <connection from=":C2_15" to="C2C3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C3_0" to="C3B3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C3_1" to="C3C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C3_2" to="C3D3" fromLane="0" toLane="0" via=":C3_12_0" dir="l" state="m"/>
    <connection from=":C3_12" to="C3D3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C3_3" to="north2_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C3_4" to="C3B3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C3_5" to="C3C2" fromLane="0" toLane="0" via=":C3_13_0" dir="l" state="m"/>
    <connection from=":C3_13" to="C3C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C3_6" to="C3D3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C3_7" to="north2_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C3_8" to="C3B3" fromLane="0" toLane="0" via=":C3_14_0" dir="l" state="m"/>
    <connection from=":C3_14" to="C3B3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C3_9" to="C3C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C3_10" to="C3D3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C3_11" to="north2_out" fromLane="0" toLane="0" via=":C3_15_0" dir="l" state="m"/>
    <connection from=":C3_15" to="north2_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D0_0" to="D0C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D0_1" to="south3_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D0_2" to="east0_out" fromLane="0" toLane="0" via=":D0_12_0" dir="l" state="m"/>
    <connection from=":D0_12" to="east0_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D0_3" to="D0D1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D0_4" to="D0C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D0_5" to="south3_out" fromLane="0" toLane="0" via=":D0_13_0" dir="l" state="m"/>
    <connection from=":D0_13" to="south3_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D0_6" to="east0_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D0_7" to="D0D1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D0_8" to="D0C0" fromLane="0" toLane="0" via=":D0_14_0" dir="l" state="m"/>
    <connection from=":D0_14" to="D0C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D0_9" to="south3_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D0_10" to="east0_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D0_11" to="D0D1" fromLane="0" toLane="0" via=":D0_15_0" dir="l" state="m"/>
    <connection from=":D0_15" to="D0D1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_0" to="D1C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D1_1" to="D1D0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D1_2" to="east1_out" fromLane="0" toLane="0" via=":D1_12_0" dir="l" state="m"/>
    <connection from=":D1_12" to="east1_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_3" to="D1D2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D1_4" to="D1C1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D1_5" to="D1D0" fromLane="0" toLane="0" via=":D1_13_0" dir="l" state="m"/>
    <connection from=":D1_13" to="D1D0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_6" to="east1_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D1_7" to="D1D2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D1_8" to="D1C1" fromLane="0" toLane="0" via=":D1_14_0" dir="l" state="m"/>
    <connection from=":D1_14" to="D1C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_9" to="D1D0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D1_10" to="east1_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D1_11" to="D1D2" fromLane="0" toLane="0" via=":D1_15_0" dir="l" state="m"/>
    <connection from=":D1_15" to="D1D2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_0" to="D2C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D2_1" to="D2D1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D2_2" to="east2_out" fromLane="0" toLane="0" via=":D2_12_0" dir="l" state="m"/>
    <connection from=":D2_12" to="east2_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_3" to="D2D3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D2_4" to="D2C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D2_5" to="D2D1" fromLane="0" toLane="0" via=":D2_13_0" dir="l" state="m"/>
    <connection from=":D2_13" to="D2D1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_6" to="east2_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D2_7" to="D2D3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D2_8" to="D2C2" fromLane="0" toLane="0" via=":D2_14_0" dir="l" state="m"/>
    <connection from=":D2_14" to="D2C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_9" to="D2D1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D2_10" to="east2_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D2_11" to="D2D3" fromLane="0" toLane="0" via=":D2_15_0" dir="l" state="m"/>
    <connection from=":D2_15" to="D2D3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D3_0" to="D3C3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D3_1" to="D3D2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D3_2" to="east3_out" fromLane="0" toLane="0" via=":D3_12_0" dir="l" state="m"/>
    <connection from=":D3_12" to="east3_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D3_3" to="north3_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D3_4" to="D3C3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D3_5" to="D3D2" fromLane="0" toLane="0" via=":D3_13_0" dir="l" state="m"/>
    <connection from=":D3_13" to="D3D2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D3_6" to="east3_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D3_7" to="north3_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D3_8" to="D3C3" fromLane="0" toLane="0" via=":D3_14_0" dir="l" state="m"/>
    <connection from=":D3_14" to="D3C3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D3_9" to="D3D2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D3_10" to="east3_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D3_11" to="north3_out" fromLane="0" toLane="0" via=":D3_15_0" dir="l" state="m"/>
    <connection from=":D3_15" to="north3_out" fromLane="0" toLane="0" dir="l" state="M"/>

</net>
