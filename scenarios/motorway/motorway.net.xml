<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="0.00,-320.00,8000.00,0.00" origBoundary="0.00,-320.00,8000.00,0.00" projParameter="!"/>

    <edge id=":east_diverge_0" function="internal">
        <lane id=":east_diverge_0_0" index="0" speed="25.00" length="3.15" shape="5198.35,-8.00 5199.28,-8.00 5199.92,-8.02 5200.56,-8.06 5201.49,-8.15"/>
    </edge>
    <edge id=":east_diverge_1" function="internal">
        <lane id=":east_diverge_1_0" index="0" speed="27.78" length="3.15" shape="5198.35,-4.80 5201.50,-4.80"/>
        <lane id=":east_diverge_1_1" index="1" speed="27.78" length="3.15" shape="5198.35,-1.60 5201.50,-1.60"/>
    </edge>
    <edge id=":east_merge_0" function="internal">
        <lane id=":east_merge_0_0" index="0" speed="25.00" length="3.13" shape="5798.50,-8.12 5801.63,-8.00"/>
    </edge>
    <edge id=":east_merge_1" function="internal">
        <lane id=":east_merge_1_0" index="0" speed="27.78" length="3.13" shape="5798.50,-4.80 5801.63,-4.80"/>
        <lane id=":east_merge_1_1" index="1" speed="27.78" length="3.13" shape="5798.50,-1.60 5801.63,-1.60"/>
    </edge>
    <edge id=":east_merged_0" function="internal">
        <lane id=":east_merged_0_0" index="0" speed="27.78" length="8.00" shape="6046.00,-4.80 6054.00,-4.80"/>
        <lane id=":east_merged_0_1" index="1" speed="27.78" length="8.00" shape="6046.00,-1.60 6054.00,-1.60"/>
    </edge>
    <edge id=":east_taper_0" function="internal">
        <lane id=":east_taper_0_0" index="0" speed="27.78" length="8.27" shape="4996.00,-4.80 4998.46,-5.30 5000.00,-6.40 5001.54,-7.50 5004.00,-8.00"/>
        <lane id=":east_taper_0_1" index="1" speed="27.78" length="8.27" shape="4996.00,-4.80 5004.00,-4.80"/>
        <lane id=":east_taper_0_2" index="2" speed="27.78" length="8.27" shape="4996.00,-1.60 5004.00,-1.60"/>
    </edge>
    <edge id=":lane_drop_0" function="internal">
        <lane id=":lane_drop_0_0" index="0" speed="30.55" length="8.81" shape="3796.00,-8.00 3798.46,-7.50 3800.00,-6.40 3801.54,-5.30 3804.00,-4.80"/>
        <lane id=":lane_drop_0_1" index="1" speed="30.55" length="8.81" shape="3796.00,-4.80 3798.46,-4.30 3800.00,-3.20 3801.54,-2.10 3804.00,-1.60"/>
    </edge>
    <edge id=":meter_0" function="internal">
        <lane id=":meter_0_0" index="0" speed="18.05" length="0.49" shape="5660.97,-46.37 5661.06,-46.25 5661.13,-46.18 5661.21,-46.11 5661.32,-46.03"/>
    </edge>
    <edge id=":west_diverge_0" function="internal">
        <lane id=":west_diverge_0_0" index="0" speed="27.77" length="3.13" shape="1498.37,-11.20 1501.49,-11.33"/>
    </edge>
    <edge id=":west_diverge_1" function="internal">
        <lane id=":west_diverge_1_0" index="0" speed="33.33" length="3.13" shape="1498.37,-8.00 1501.50,-8.00"/>
        <lane id=":west_diverge_1_1" index="1" speed="33.33" length="3.13" shape="1498.37,-4.80 1501.50,-4.80"/>
        <lane id=":west_diverge_1_2" index="2" speed="33.33" length="3.13" shape="1498.37,-1.60 1501.50,-1.60"/>
    </edge>
    <edge id=":west_merge_0" function="internal">
        <lane id=":west_merge_0_0" index="0" speed="27.77" length="3.13" shape="1998.51,-11.33 2001.63,-11.20"/>
    </edge>
    <edge id=":west_merge_1" function="internal">
        <lane id=":west_merge_1_0" index="0" speed="33.33" length="3.13" shape="1998.50,-8.00 2001.63,-8.00"/>
        <lane id=":west_merge_1_1" index="1" speed="33.33" length="3.13" shape="1998.50,-4.80 2001.63,-4.80"/>
        <lane id=":west_merge_1_2" index="2" speed="33.33" length="3.13" shape="1998.50,-1.60 2001.63,-1.60"/>
    </edge>
    <edge id=":west_merged_0" function="internal">
        <lane id=":west_merged_0_0" index="0" speed="33.33" length="8.00" shape="2246.00,-8.00 2254.00,-8.00"/>
        <lane id=":west_merged_0_1" index="1" speed="33.33" length="8.00" shape="2246.00,-4.80 2254.00,-4.80"/>
        <lane id=":west_merged_0_2" index="2" speed="33.33" length="8.00" shape="2246.00,-1.60 2254.00,-1.60"/>
    </edge>
    <edge id=":west_taper_0" function="internal">
        <lane id=":west_taper_0_0" index="0" speed="33.33" length="8.20" shape="1296.00,-8.00 1298.46,-8.50 1300.00,-9.60 1301.54,-10.70 1304.00,-11.20"/>
        <lane id=":west_taper_0_1" index="1" speed="33.33" length="8.20" shape="1296.00,-8.00 1304.00,-8.00"/>
        <lane id=":west_taper_0_2" index="2" speed="33.33" length="8.20" shape="1296.00,-4.80 1304.00,-4.80"/>
        <lane id=":west_taper_0_3" index="3" speed="33.33" length="8.20" shape="1296.00,-1.60 1304.00,-1.60"/>
    </edge>

    <edge id="approach" from="start" to="west_taper" priority="2">
        <lane id="approach_0" index="0" speed="33.33" length="1296.00" shape="0.00,-8.00 1296.00,-8.00"/>
        <lane id="approach_1" index="1" speed="33.33" length="1296.00" shape="0.00,-4.80 1296.00,-4.80"/>
        <lane id="approach_2" index="2" speed="33.33" length="1296.00" shape="0.00,-1.60 1296.00,-1.60"/>
    </edge>
    <edge id="departure" from="east_merged" to="end" priority="2">
        <lane id="departure_0" index="0" speed="27.78" length="1946.00" shape="6054.00,-4.80 8000.00,-4.80"/>
        <lane id="departure_1" index="1" speed="27.78" length="1946.00" shape="6054.00,-1.60 8000.00,-1.60"/>
    </edge>
    <edge id="east_bridge" from="east_diverge" to="east_merge" priority="2">
        <lane id="east_bridge_0" index="0" speed="27.78" length="597.00" shape="5201.50,-4.80 5798.50,-4.80"/>
        <lane id="east_bridge_1" index="1" speed="27.78" length="597.00" shape="5201.50,-1.60 5798.50,-1.60"/>
    </edge>
    <edge id="east_entry" from="east_merge" to="east_merged" priority="2">
        <lane id="east_entry_0" index="0" speed="27.78" length="244.37" acceleration="1" shape="5801.63,-8.00 6046.00,-8.00"/>
        <lane id="east_entry_1" index="1" speed="27.78" length="244.37" shape="5801.63,-4.80 6046.00,-4.80"/>
        <lane id="east_entry_2" index="2" speed="27.78" length="244.37" shape="5801.63,-1.60 6046.00,-1.60"/>
    </edge>
    <edge id="east_exit" from="east_taper" to="east_diverge" priority="2">
        <lane id="east_exit_0" index="0" speed="27.78" length="194.35" shape="5004.00,-8.00 5198.35,-8.00"/>
        <lane id="east_exit_1" index="1" speed="27.78" length="194.35" shape="5004.00,-4.80 5198.35,-4.80"/>
        <lane id="east_exit_2" index="2" speed="27.78" length="194.35" shape="5004.00,-1.60 5198.35,-1.60"/>
    </edge>
    <edge id="east_off" from="east_diverge" to="east_off_end" priority="1" shape="5200.00,-6.40 5290.00,-15.00 5355.00,-48.00 5400.00,-90.00">
        <lane id="east_off_0" index="0" speed="22.22" length="222.15" shape="5201.49,-8.15 5289.55,-16.56 5354.07,-49.32 5398.91,-91.17"/>
    </edge>
    <edge id="east_on" from="meter" to="east_merge" priority="1" shape="5660.00,-45.00 5690.00,-24.00 5730.00,-12.00 5800.00,-6.40">
        <lane id="east_on_0" index="0" speed="22.22" length="145.63" shape="5661.32,-46.03 5690.71,-25.46 5730.30,-13.58 5798.50,-8.12"/>
    </edge>
    <edge id="east_queue" from="east_on_start" to="meter" priority="1">
        <lane id="east_queue_0" index="0" speed="13.89" length="345.52" shape="5451.27,-320.97 5660.97,-46.37"/>
    </edge>
    <edge id="three_lanes" from="west_merged" to="lane_drop" priority="2">
        <lane id="three_lanes_0" index="0" speed="33.33" length="1542.00" shape="2254.00,-8.00 3796.00,-8.00"/>
        <lane id="three_lanes_1" index="1" speed="33.33" length="1542.00" shape="2254.00,-4.80 3796.00,-4.80"/>
        <lane id="three_lanes_2" index="2" speed="33.33" length="1542.00" shape="2254.00,-1.60 3796.00,-1.60"/>
    </edge>
    <edge id="two_lanes" from="lane_drop" to="east_taper" priority="2">
        <lane id="two_lanes_0" index="0" speed="27.78" length="1192.00" shape="3804.00,-4.80 4996.00,-4.80"/>
        <lane id="two_lanes_1" index="1" speed="27.78" length="1192.00" shape="3804.00,-1.60 4996.00,-1.60"/>
    </edge>
    <edge id="west_bridge" from="west_diverge" to="west_merge" priority="2">
        <lane id="west_bridge_0" index="0" speed="33.33" length="497.00" shape="1501.50,-8.00 1998.50,-8.00"/>
        <lane id="west_bridge_1" index="1" speed="33.33" length="497.00" shape="1501.50,-4.80 1998.50,-4.80"/>
        <lane id="west_bridge_2" index="2" speed="33.33" length="497.00" shape="1501.50,-1.60 1998.50,-1.60"/>
    </edge>
    <edge id="west_entry" from="west_merge" to="west_merged" priority="2">
        <lane id="west_entry_0" index="0" speed="33.33" length="244.37" acceleration="1" shape="2001.63,-11.20 2246.00,-11.20"/>
        <lane id="west_entry_1" index="1" speed="33.33" length="244.37" shape="2001.63,-8.00 2246.00,-8.00"/>
        <lane id="west_entry_2" index="2" speed="33.33" length="244.37" shape="2001.63,-4.80 2246.00,-4.80"/>
        <lane id="west_entry_3" index="3" speed="33.33" length="244.37" shape="2001.63,-1.60 2246.00,-1.60"/>
    </edge>
    <edge id="west_exit" from="west_taper" to="west_diverge" priority="2">
        <lane id="west_exit_0" index="0" speed="33.33" length="194.37" shape="1304.00,-11.20 1498.37,-11.20"/>
        <lane id="west_exit_1" index="1" speed="33.33" length="194.37" shape="1304.00,-8.00 1498.37,-8.00"/>
        <lane id="west_exit_2" index="2" speed="33.33" length="194.37" shape="1304.00,-4.80 1498.37,-4.80"/>
        <lane id="west_exit_3" index="3" speed="33.33" length="194.37" shape="1304.00,-1.60 1498.37,-1.60"/>
    </edge>
    <edge id="west_off" from="west_diverge" to="west_off_end" priority="1" shape="1500.00,-9.60 1600.00,-18.00 1670.00,-48.00 1720.00,-90.00">
        <lane id="west_off_0" index="0" speed="22.22" length="239.18" shape="1501.49,-11.33 1599.61,-19.57 1669.15,-49.38 1718.97,-91.23"/>
    </edge>
    <edge id="west_on" from="west_on_start" to="west_merge" priority="1" shape="1780.00,-90.00 1830.00,-48.00 1900.00,-18.00 2000.00,-9.60">
        <lane id="west_on_0" index="0" speed="22.22" length="239.18" shape="1781.03,-91.23 1830.85,-49.38 1900.39,-19.57 1998.51,-11.33"/>
    </edge>

    <tlLogic id="meter" type="static" programID="0" offset="0">
        <phase duration="3600" state="G"/>
    </tlLogic>

    <junction id="east_diverge" type="priority" x="5200.00" y="0.00" incLanes="east_exit_0 east_exit_1 east_exit_2" intLanes=":east_diverge_0_0 :east_diverge_1_0 :east_diverge_1_1" shape="5201.50,0.00 5201.50,-6.40 5201.65,-6.56 5201.34,-9.74 5200.23,-9.64 5199.85,-9.62 5199.46,-9.61 5198.99,-9.60 5198.35,-9.60 5198.35,0.00">
        <request index="0" response="000" foes="000" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="000" cont="0"/>
    </junction>
    <junction id="east_merge" type="priority" x="5800.00" y="0.00" incLanes="east_on_0 east_bridge_0 east_bridge_1" intLanes=":east_merge_0_0 :east_merge_1_0 :east_merge_1_1" shape="5801.63,0.00 5801.63,-9.60 5798.63,-9.72 5798.38,-6.53 5798.50,-6.40 5798.50,0.00">
        <request index="0" response="000" foes="000" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="000" cont="0"/>
    </junction>
    <junction id="east_merged" type="priority" x="6050.00" y="0.00" incLanes="east_entry_0 east_entry_1 east_entry_2" intLanes=":east_merged_0_0 :east_merged_0_1" shape="6054.00,0.00 6054.00,-6.40 6050.97,-7.23 6049.03,-8.77 6047.79,-9.36 6046.00,-9.60 6046.00,0.00">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="east_off_end" type="dead_end" x="5400.00" y="-90.00" incLanes="east_off_0" intLanes="" shape="5397.82,-92.34 5400.00,-90.00"/>
    <junction id="east_on_start" type="dead_end" x="5450.00" y="-320.00" incLanes="" intLanes="" shape="5450.00,-320.00 5452.54,-321.94"/>
    <junction id="east_taper" type="priority" x="5000.00" y="0.00" incLanes="two_lanes_0 two_lanes_1" intLanes=":east_taper_0_0 :east_taper_0_1 :east_taper_0_2" shape="5004.00,0.00 5004.00,-9.60 5000.97,-8.77 4999.03,-7.23 4997.79,-6.64 4996.00,-6.40 4996.00,0.00">
        <request index="0" response="000" foes="000" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="000" cont="0"/>
    </junction>
    <junction id="end" type="dead_end" x="8000.00" y="0.00" incLanes="departure_0 departure_1" intLanes="" shape="8000.00,-6.40 8000.00,0.00"/>
    <junction id="lane_drop" type="priority" x="3800.00" y="0.00" incLanes="three_lanes_0 three_lanes_1 three_lanes_2" intLanes=":lane_drop_0_0 :lane_drop_0_1" shape="3804.00,0.00 3804.00,-6.40 3800.97,-7.23 3799.03,-8.77 3797.79,-9.36 3796.00,-9.60 3796.00,0.00">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="meter" type="traffic_light" x="5660.00" y="-45.00" incLanes="east_queue_0" intLanes=":meter_0_0" shape="5660.41,-44.72 5662.24,-47.34 5659.70,-45.39 5659.93,-45.11 5660.01,-45.01 5660.11,-44.93 5660.24,-44.84">
        <request index="0" response="0" foes="0" cont="0"/>
    </junction>
    <junction id="start" type="dead_end" x="0.00" y="0.00" incLanes="" intLanes="" shape="0.00,0.00 0.00,-9.60"/>
    <junction id="west_diverge" type="priority" x="1500.00" y="0.00" incLanes="west_exit_0 west_exit_1 west_exit_2 west_exit_3" intLanes=":west_diverge_0_0 :west_diverge_1_0 :west_diverge_1_1 :west_diverge_1_2" shape="1501.50,0.00 1501.50,-9.60 1501.63,-9.74 1501.36,-12.93 1498.37,-12.80 1498.37,0.00">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>
    <junction id="west_merge" type="priority" x="2000.00" y="0.00" incLanes="west_on_0 west_bridge_0 west_bridge_1 west_bridge_2" intLanes=":west_merge_0_0 :west_merge_1_0 :west_merge_1_1 :west_merge_1_2" shape="2001.63,0.00 2001.63,-12.80 1998.64,-12.93 1998.37,-9.74 1998.50,-9.60 1998.50,0.00">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>
    <junction id="west_merged" type="priority" x="2250.00" y="0.00" incLanes="west_entry_0 west_entry_1 west_entry_2 west_entry_3" intLanes=":west_merged_0_0 :west_merged_0_1 :west_merged_0_2" shape="2254.00,0.00 2254.00,-9.60 2250.97,-10.43 2249.03,-11.97 2247.79,-12.56 2246.00,-12.80 2246.00,0.00">
        <request index="0" response="000" foes="000" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="000" cont="0"/>
    </junction>
    <junction id="west_off_end" type="dead_end" x="1720.00" y="-90.00" incLanes="west_off_0" intLanes="" shape="1717.94,-92.45 1720.00,-90.00"/>
    <junction id="west_on_start" type="dead_end" x="1780.00" y="-90.00" incLanes="" intLanes="" shape="1780.00,-90.00 1782.06,-92.45"/>
    <junction id="west_taper" type="priority" x="1300.00" y="0.00" incLanes="approach_0 approach_1 approach_2" intLanes=":west_taper_0_0 :west_taper_0_1 :west_taper_0_2 :west_taper_0_3" shape="1304.00,0.00 1304.00,-12.80 1300.97,-11.97 1299.03,-10.43 1297.79,-9.84 1296.00,-9.60 1296.00,0.00">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>

    <connection from="approach" to="west_exit" fromLane="0" toLane="0" via=":west_taper_0_0" dir="s" state="M"/>
    <connection from="approach" to="west_exit" fromLane="0" toLane="1" via=":west_taper_0_1" dir="s" state="M"/>
    <connection from="approach" to="west_exit" fromLane="1" toLane="2" via=":west_taper_0_2" dir="s" state="M"/>
    <connection from="approach" to="west_exit" fromLane="2" toLane="3" via=":west_taper_0_3" dir="s" state="M"/>
    <connection from="east_bridge" to="east_entry" fromLane="0" toLane="1" via=":east_merge_1_0" dir="s" state="M"/>
    <connection from="east_bridge" to="east_entry" fromLane="1" toLane="2" via=":east_merge_1_1" dir="s" state="M"/>
    <connection from="east_entry" to="departure" fromLane="1" toLane="0" via=":east_merged_0_0" dir="s" state="M"/>
    <connection from="east_entry" to="departure" fromLane="2" toLane="1" via=":east_merged_0_1" dir="s" state="M"/>
    <connection from="east_exit" to="east_off" fromLane="0" toLane="0" via=":east_diverge_0_0" dir="s" state="M"/>
    <connection from="east_exit" to="east_bridge" fromLane="1" toLane="0" via=":east_diverge_1_0" dir="s" state="M"/>
    <connection from="east_exit" to="east_bridge" fromLane="2" toLane="1" via=":east_diverge_1_1" dir="s" state="M"/>
    <connection from="east_on" to="east_entry" fromLane="0" toLane="0" via=":east_merge_0_0" dir="s" state="M"/>
    <connection from="east_queue" to="east_on" fromLane="0" toLane="0" via=":meter_0_0" tl="meter" linkIndex="0" dir="s" state="O"/>
    <connection from="three_lanes" to="two_lanes" fromLane="0" toLane="0" via=":lane_drop_0_0" dir="s" state="M"/>
    <connection from="three_lanes" to="two_lanes" fromLane="1" toLane="1" via=":lane_drop_0_1" dir="s" state="M"/>
    <connection from="two_lanes" to="east_exit" fromLane="0" toLane="0" via=":east_taper_0_0" dir="s" state="M"/>
    <connection from="two_lanes" to="east_exit" fromLane="0" toLane="1" via=":east_taper_0_1" dir="s" state="M"/>
    <connection from="two_lanes" to="east_exit" fromLane="1" toLane="2" via=":east_taper_0_2" dir="s" state="M"/>
    <connection from="west_bridge" to="west_entry" fromLane="0" toLane="1" via=":west_merge_1_0" dir="s" state="M"/>
    <connection from="west_bridge" to="west_entry" fromLane="1" toLane="2" via=":west_merge_1_1" dir="s" state="M"/>
    <connection from="west_bridge" to="west_entry" fromLane="2" toLane="3" via=":west_merge_1_2" dir="s" state="M"/>
    <connection from="west_entry" to="three_lanes" fromLane="1" toLane="0" via=":west_merged_0_0" dir="s" state="M"/>
    <connection from="west_entry" to="three_lanes" fromLane="2" toLane="1" via=":west_merged_0_1" dir="s" state="M"/>
    <connection from="west_entry" to="three_lanes" fromLane="3" toLane="2" via=":west_merged_0_2" dir="s" state="M"/>
    <connection from="west_exit" to="west_off" fromLane="0" toLane="0" via=":west_diverge_0_0" dir="s" state="M"/>
    <connection from="west_exit" to="west_bridge" fromLane="1" toLane="0" via=":west_diverge_1_0" dir="s" state="M"/>
    <connection from="west_exit" to="west_bridge" fromLane="2" toLane="1" via=":west_diverge_1_1" dir="s" state="M"/>
    <connection from="west_exit" to="west_bridge" fromLane="3" toLane="2" via=":west_diverge_1_2" dir="s" state="M"/>
    <connection from="west_on" to="west_entry" fromLane="0" toLane="0" via=":west_merge_0_0" dir="s" state="M"/>

    <connection from=":east_diverge_0" to="east_off" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":east_diverge_1" to="east_bridge" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":east_diverge_1" to="east_bridge" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":east_merge_0" to="east_entry" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":east_merge_1" to="east_entry" fromLane="0" toLane="1" dir="s" state="M"/>
    <connection from=":east_merge_1" to="east_entry" fromLane="1" toLane="2" dir="s" state="M"/>
    <connection from=":east_merged_0" to="departure" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":east_merged_0" to="departure" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":east_taper_0" to="east_exit" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":east_taper_0" to="east_exit" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":east_taper_0" to="east_exit" fromLane="2" toLane="2" dir="s" state="M"/>
    <connection from=":lane_drop_0" to="two_lanes" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":lane_drop_0" to="two_lanes" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":meter_0" to="east_on" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":west_diverge_0" to="west_off" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":west_diverge_1" to="west_bridge" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":west_diverge_1" to="west_bridge" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":west_diverge_1" to="west_bridge" fromLane="2" toLane="2" dir="s" state="M"/>
    <connection from=":west_merge_0" to="west_entry" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":west_merge_1" to="west_entry" fromLane="0" toLane="1" dir="s" state="M"/>
    <connection from=":west_merge_1" to="west_entry" fromLane="1" toLane="2" dir="s" state="M"/>
    <connection from=":west_merge_1" to="west_entry" fromLane="2" toLane="3" dir="s" state="M"/>
    <connection from=":west_merged_0" to="three_lanes" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":west_merged_0" to="three_lanes" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":west_merged_0" to="three_lanes" fromLane="2" toLane="2" dir="s" state="M"/>
    <connection from=":west_taper_0" to="west_exit" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":west_taper_0" to="west_exit" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":west_taper_0" to="west_exit" fromLane="2" toLane="2" dir="s" state="M"/>
    <connection from=":west_taper_0" to="west_exit" fromLane="3" toLane="3" dir="s" state="M"/>

</net>
