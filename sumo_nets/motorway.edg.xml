<edges>
    <edge id="approach" from="start" to="west_taper" numLanes="3" speed="33.33" priority="2"/>
    <edge id="west_exit" from="west_taper" to="west_diverge" numLanes="4" speed="33.33" priority="2"/>
    <edge id="west_bridge" from="west_diverge" to="west_merge" numLanes="3" speed="33.33" priority="2"/>
    <edge id="west_entry" from="west_merge" to="west_merged" numLanes="4" speed="33.33" priority="2">
        <lane index="0" acceleration="true"/>
    </edge>
    <edge id="three_lanes" from="west_merged" to="lane_drop" numLanes="3" speed="33.33" priority="2"/>
    <edge id="two_lanes" from="lane_drop" to="east_taper" numLanes="2" speed="27.78" priority="2"/>
    <edge id="east_exit" from="east_taper" to="east_diverge" numLanes="3" speed="27.78" priority="2"/>
    <edge id="east_bridge" from="east_diverge" to="east_merge" numLanes="2" speed="27.78" priority="2"/>
    <edge id="east_entry" from="east_merge" to="east_merged" numLanes="3" speed="27.78" priority="2">
        <lane index="0" acceleration="true"/>
    </edge>
    <edge id="departure" from="east_merged" to="end" numLanes="2" speed="27.78" priority="2"/>

    <edge id="west_off" from="west_diverge" to="west_off_end" numLanes="1" speed="22.22" priority="1" shape="1500,-9.6 1600,-18 1670,-48 1720,-90"/>
    <edge id="west_on" from="west_on_start" to="west_merge" numLanes="1" speed="22.22" priority="1" shape="1780,-90 1830,-48 1900,-18 2000,-9.6"/>
    <edge id="east_off" from="east_diverge" to="east_off_end" numLanes="1" speed="22.22" priority="1" shape="5200,-6.4 5290,-15 5355,-48 5400,-90"/>
    <edge id="east_queue" from="east_on_start" to="meter" numLanes="1" speed="13.89" priority="1"/>
    <edge id="east_on" from="meter" to="east_merge" numLanes="1" speed="22.22" priority="1" shape="5660,-45 5690,-24 5730,-12 5800,-6.4"/>
</edges>
